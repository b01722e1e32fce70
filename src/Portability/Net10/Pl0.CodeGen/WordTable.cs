using System.Collections.Frozen;

namespace Pl0.CodeGen;

/// <summary>Finds a value by its name in any case, without making a string of that.</summary>
internal readonly struct WordTable<T>(IEnumerable<(string Name, T Value)> rows)
{
    private readonly FrozenDictionary<string, T>.AlternateLookup<ReadOnlySpan<char>> _values = rows
        .ToFrozenDictionary(row => row.Name, row => row.Value, StringComparer.OrdinalIgnoreCase)
        .GetAlternateLookup<ReadOnlySpan<char>>();

    public bool TryFind(ReadOnlySpan<char> name, out T? value) => _values.TryGetValue(name, out value);
}
