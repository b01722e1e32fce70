using System.Runtime.CompilerServices;

namespace Pl0.Machine;

/// <summary>
/// A member that only reads: a property, or a list's length or element. Rules spend their time in these, so compiled
/// code calls them by a shorter way than other host functions.
/// </summary>
internal abstract class Getter : HostFunction
{
    // Comparing an object's class with this is quicker than a cast in generic code. Any class that was seen will do.
    private Type _seen;

    protected Getter(string name, Type[] parameters, Type result)
        : base(name, parameters, result)
    {
        _seen = parameters[0];
        AsMember();
    }

    /// <summary>Whether an object has the member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Accepts(object owner) => owner.GetType() == _seen || AcceptsAnother(owner);

    /// <summary>Reads the member of an object that <see cref="Accepts"/> has passed.</summary>
    public abstract long Read(MachineState state, object owner, long index);

    public sealed override long Invoke(Hooks hooks, ReadOnlySpan<long> arguments) =>
        hooks.State.Table.ObjectOf(arguments[0]) is { } owner && Accepts(owner)
            ? Read(hooks.State, owner, arguments[^1])
            : throw ClrTypes.Forged(Types[0]);

    private bool AcceptsAnother(object owner)
    {
        bool isInstance = Types[0].IsInstanceOfType(owner);
        if (isInstance)
            _seen = owner.GetType();
        return isInstance;
    }
}

/// <summary>Reads a property.</summary>
/// <param name="name">The function's name.</param>
/// <param name="getter">The host's delegate.</param>
/// <param name="declared">The property's type, which the delegate may give as any object, or as an enum's number.</param>
internal sealed class PropertyGetter<TOwner, TValue>(string name, Func<TOwner, TValue> getter, Type declared)
    : Getter(name, [typeof(TOwner)], declared)
    where TOwner : class
{
    private readonly Func<TOwner, TValue> _getter = getter ?? throw new ArgumentNullException(nameof(getter));

    public override long Read(MachineState state, object owner, long index) =>
        ClrTypes.ToCell(state, _getter(Unsafe.As<TOwner>(owner)));
}

/// <summary>Reads the length of a list.</summary>
internal sealed class LengthGetter<TOwner, TElement>(string name, Func<TOwner, IReadOnlyList<TElement>?> listOf)
    : Getter(name, [typeof(TOwner)], typeof(long))
    where TOwner : class
{
    public override long Read(MachineState state, object owner, long index) => listOf(Unsafe.As<TOwner>(owner))?.Count ?? 0;
}

/// <summary>Reads an element of a list.</summary>
internal sealed class ElementGetter<TOwner, TElement>(string name, Func<TOwner, IReadOnlyList<TElement>?> listOf)
    : Getter(name, [typeof(TOwner), typeof(long)], typeof(TElement))
    where TOwner : class
{
    public override long Read(MachineState state, object owner, long index)
    {
        IReadOnlyList<TElement>? list = listOf(Unsafe.As<TOwner>(owner));
        int length = list?.Count ?? 0;
        return (ulong)index < (ulong)length ? ClrTypes.ToCell(state, list![(int)index]) : throw OutOfRange(index, length);
    }

    private static HookFaultException OutOfRange(long index, int length) =>
        new(FaultKind.IndexOutOfRange, FaultMessages.IndexOutOfRange(index, length, "list"));
}
