namespace Pl0.CodeGen;

/// <summary>Finds a value by its name in any case. Polyfill's look-up by a span refuses .NET's own comparers.</summary>
internal readonly struct WordTable<T>(IEnumerable<(string Name, T Value)> rows)
{
    private readonly Dictionary<string, T> _values =
        rows.ToDictionary(row => row.Name, row => row.Value, StringComparer.OrdinalIgnoreCase);

    public bool TryFind(ReadOnlySpan<char> name, out T? value) => _values.TryGetValue(name.ToString(), out value);
}
