using System.Runtime.CompilerServices;

namespace Pl0.Machine;

/// <summary>Moves .NET values into cells and back. The tests on <c>T</c> are folded away when a method is compiled, so nothing is boxed or reflected on.</summary>
internal static class HostTypes
{
    /// <exception cref="ArgumentException">Scripts have no such type.</exception>
    public static DataType TypeOf<T>() =>
        typeof(T) == typeof(long) || typeof(T) == typeof(int) ? DataType.Integer
        : typeof(T) == typeof(double) ? DataType.Real
        : typeof(T) == typeof(bool) ? DataType.Boolean
        : throw new ArgumentException($"A host function takes and gives long, int, double and bool, but not {typeof(T).Name}.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T FromCell<T>(long cell) =>
        typeof(T) == typeof(long) ? Unsafe.BitCast<long, T>(cell)
        : typeof(T) == typeof(int) ? Unsafe.BitCast<int, T>(checked((int)cell))
        : typeof(T) == typeof(double) ? Unsafe.BitCast<long, T>(cell)
        : Unsafe.BitCast<bool, T>(cell != 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long ToCell<T>(T value) =>
        typeof(T) == typeof(long) ? Unsafe.BitCast<T, long>(value)
        : typeof(T) == typeof(int) ? Unsafe.BitCast<T, int>(value)
        : typeof(T) == typeof(double) ? FiniteCell(Unsafe.BitCast<T, double>(value))
        : Arithmetic.Cell(Unsafe.BitCast<T, bool>(value));

    private static long FiniteCell(double real) =>
        double.IsFinite(real) ? Arithmetic.Cell(real) : throw new HookFaultException(FaultKind.NotFinite, "the host gave a real that is not finite");
}
