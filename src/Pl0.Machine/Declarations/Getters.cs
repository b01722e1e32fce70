namespace Pl0.Machine;

// Rules spend their time in these, so each calls the host's delegate with nothing in between.

/// <summary>Reads a property.</summary>
internal sealed class Getter<TOwner, TValue> : HostFunction
{
    private readonly Func<TOwner, TValue> _getter;

    public Getter(string name, Func<TOwner, TValue> getter)
        : this(name, getter, typeof(TValue))
    {
    }

    /// <summary>For a getter that gives its value as another type: an object of any class, or an enum's number.</summary>
    public Getter(string name, Func<TOwner, TValue> getter, Type declared)
        : base(name, [typeof(TOwner)], declared)
    {
        _getter = getter ?? throw new ArgumentNullException(nameof(getter));
        AsMember();
    }

    public override long Invoke(Hooks hooks, ReadOnlySpan<long> arguments) =>
        ClrTypes.ToCell(hooks.State, _getter(ClrTypes.FromCell<TOwner>(hooks.State, arguments[0])));
}

/// <summary>Reads the length of a list.</summary>
internal sealed class LengthGetter<TOwner, TElement> : HostFunction
{
    private readonly Func<TOwner, IReadOnlyList<TElement>?> _list;

    public LengthGetter(string name, Func<TOwner, IReadOnlyList<TElement>?> list)
        : base(name, [typeof(TOwner)], typeof(long))
    {
        _list = list;
        AsMember();
    }

    public override long Invoke(Hooks hooks, ReadOnlySpan<long> arguments) =>
        _list(ClrTypes.FromCell<TOwner>(hooks.State, arguments[0]))?.Count ?? 0;
}

/// <summary>Reads an element of a list.</summary>
internal sealed class ElementGetter<TOwner, TElement> : HostFunction
{
    private readonly Func<TOwner, IReadOnlyList<TElement>?> _list;

    public ElementGetter(string name, Func<TOwner, IReadOnlyList<TElement>?> list)
        : base(name, [typeof(TOwner), typeof(long)], typeof(TElement))
    {
        _list = list;
        AsMember();
    }

    public override long Invoke(Hooks hooks, ReadOnlySpan<long> arguments)
    {
        IReadOnlyList<TElement>? list = _list(ClrTypes.FromCell<TOwner>(hooks.State, arguments[0]));
        (long index, int length) = (arguments[1], list?.Count ?? 0);
        return index >= 0 && index < length
            ? ClrTypes.ToCell(hooks.State, list![(int)index])
            : throw OutOfRange(index, length);
    }

    private static HookFaultException OutOfRange(long index, int length) =>
        new(FaultKind.IndexOutOfRange, FaultMessages.IndexOutOfRange(index, length, "list"));
}
