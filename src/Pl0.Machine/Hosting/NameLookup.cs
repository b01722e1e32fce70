namespace Pl0.Machine;

/// <summary>Finds what a host names as a PL/0 program would: by the exact name, or else ignoring case if only one fits.</summary>
/// <param name="items">What there is.</param>
/// <param name="nameOf">An item's name; null for one that this table leaves out.</param>
internal sealed class NameLookup<T>(T[] items, Func<T, string?> nameOf)
    where T : class
{
    // Searching this many is quicker than hashing, and needs no table.
    private const int MostSearched = 8;

    private readonly Dictionary<string, T>? _exact = items.Length > MostSearched ? Index(items, nameOf) : null;

    public T? Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return _exact?.GetValueOrDefault(name) ?? Search(name);
    }

    private static Dictionary<string, T> Index(T[] items, Func<T, string?> nameOf)
    {
        var index = new Dictionary<string, T>(items.Length);
        foreach (T item in items)
        {
            if (nameOf(item) is { } name)
                index.TryAdd(name, item);
        }

        return index;
    }

    private T? Search(string name)
    {
        (T? similar, int count) = (null, 0);
        foreach (T item in items)
        {
            string? candidate = nameOf(item);
            if (name == candidate)
                return item;
            if (name.Equals(candidate, StringComparison.OrdinalIgnoreCase))
                (similar, count) = (item, count + 1);
        }

        return count == 1 ? similar : null;
    }
}
