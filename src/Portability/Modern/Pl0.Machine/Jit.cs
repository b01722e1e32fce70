using System.Runtime.CompilerServices;

namespace Pl0.Machine;

internal static class Jit
{
    public const MethodImplOptions OptimizeAtOnce = MethodImplOptions.AggressiveOptimization;
}
