namespace Pl0.Machine;

/// <summary>Finds what a host names as a PL/0 program would: by the exact name, or else ignoring case if only one fits.</summary>
internal sealed class NameLookup<T>(T[] items, Func<T, string> nameOf)
    where T : class
{
    private readonly Dictionary<string, T> _exact = Index(items, nameOf);

    public T? Find(string name) => _exact.TryGetValue(name, out T? item) ? item : FindInAnyCase(name);

    private static Dictionary<string, T> Index(T[] items, Func<T, string> nameOf)
    {
        var index = new Dictionary<string, T>(items.Length);
        foreach (T item in items)
            index[nameOf(item)] = item;
        return index;
    }

    private T? FindInAnyCase(string name) =>
        Array.FindAll(items, item => nameOf(item).Equals(name, StringComparison.OrdinalIgnoreCase)) is [T only] ? only : null;
}
