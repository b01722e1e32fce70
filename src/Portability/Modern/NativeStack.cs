using System.Runtime.CompilerServices;

namespace Pl0;

/// <summary>Tells whether the thread's stack has room to go deeper. Here the runtime knows.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal readonly struct NativeStack : IDisposable
{
    public static bool HasRoom => RuntimeHelpers.TryEnsureSufficientExecutionStack();

    /// <summary>Starts work that may recurse, on a host's thread or on a new one with a stack of some size.</summary>
    public static NativeStack Enter(int size = 0) => default;

    public void Dispose()
    {
    }
}
