using System.Runtime.CompilerServices;

namespace Pl0.Tests.Support;

/// <summary>Internal switches of a run. No user needs them, and nothing public can force what they do.</summary>
internal static class Switches
{
    /// <summary>Collects the table of values before each new one, so that a value freed too early shows at once.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    public static extern Pl0Run CollectingEagerly(this Pl0Run run);

    /// <summary>Has Auto compile what it has run after each so many steps in the interpreter, and wait for that.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    public static extern Pl0Run CompilingEvery(this Pl0Run run, int steps);
}
