using System.Runtime.CompilerServices;

namespace Pl0.Machine;

internal static class Jit
{
    // AggressiveOptimization, which this target cannot name.
    public const MethodImplOptions OptimizeAtOnce = (MethodImplOptions)0x200;
}
