namespace Pl0.CodeGen;

/// <summary>On these runtimes a dictionary keeps the order of its entries, as long as none is removed.</summary>
internal sealed class OrderedDictionary<TKey, TValue>(IEqualityComparer<TKey>? comparer = null) : Dictionary<TKey, TValue>(comparer)
    where TKey : notnull;
