using System.Runtime.CompilerServices;

namespace Pl0.Tests.Support;

/// <summary>
/// The one switch that tests reach past the public API for. No user needs it, and nothing else can force a collection.
/// </summary>
internal static class Collecting
{
    /// <summary>
    /// Makes a run collect its table of values before each new one, so that a value which is freed too early shows at
    /// once.
    /// </summary>
    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    public static extern Pl0Run CollectingEagerly(this Pl0Run run);
}
