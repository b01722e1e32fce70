using System.Runtime.CompilerServices;

namespace Pl0.Tests.Support;

internal static class ForcedCompiling
{
    /// <summary>Makes a run under Auto compile what it has run after each so many steps in the interpreter, and wait for that, whatever the timing.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    public static extern Pl0Run CompilingEvery(this Pl0Run run, int steps);
}
