namespace Pl0.CodeGen;

/// <summary>A table of constants or imports, which holds each once, in the order of first use.</summary>
internal struct Pool<T>
    where T : notnull
{
    private OrderedDictionary<T, int>? _numbers;

    public int NumberOf(T item)
    {
        _numbers ??= [];
        return _numbers.TryGetValue(item, out int number) ? number : _numbers[item] = _numbers.Count;
    }

    public readonly T[] ToArray() => _numbers is null ? [] : [.. _numbers.Keys];

    public readonly TResult[] ToArray<TResult>(Func<T, TResult> convert) =>
        _numbers is null ? [] : [.. _numbers.Keys.Select(convert)];
}
