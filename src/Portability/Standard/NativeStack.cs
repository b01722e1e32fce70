using System.Runtime.CompilerServices;

namespace Pl0;

/// <summary>
/// Tells whether the thread's stack has room to go deeper. Mono always says yes, and then dies. So this measures how far
/// the stack has grown since the outermost <see cref="Enter"/>, and takes little of one whose size it does not know.
/// </summary>
[Microsoft.CodeAnalysis.Embedded]
internal readonly struct NativeStack(bool isOutermost) : IDisposable
{
    private const int TakenFromHost = 96 << 10;

    // What the work between two tests may need, the JIT and the throwing of an exception included.
    private const int Reserve = 1 << 20;

    // The lowest address that may be used, since stacks grow down; 0 while nothing is entered.
    [ThreadStatic]
    private static nuint _limit;

    public static bool HasRoom => Here() > _limit && RuntimeHelpers.TryEnsureSufficientExecutionStack();

    public static NativeStack Enter(int size = 0)
    {
        if (_limit != 0)
            return default;
        nuint here = Here();
        _limit = here - (nuint)Math.Min((ulong)Math.Max(size - Reserve, TakenFromHost), here - 1);
        return new NativeStack(isOutermost: true);
    }

    public void Dispose()
    {
        if (isOutermost)
            _limit = 0;
    }

    private static nuint Here()
    {
        byte local = 0;
        return (nuint)(nint)Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref local);
    }
}
