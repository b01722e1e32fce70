using System.Diagnostics;

namespace Pl0.Fuzz;

/// <summary>Keeps a failed <c>Debug.Assert</c> from ending the process. The compiled engine reports its own bugs so, on a thread of its own.</summary>
internal sealed class AssertionListener : DefaultTraceListener
{
    private string _failure;

    public override void Fail(string message, string detailMessage) => _failure ??= $"Assertion failed: {message}\n{Environment.StackTrace}";

    /// <summary>The first failure since the last call; null if there was none.</summary>
    public string TakeFailure() => Interlocked.Exchange(ref _failure, null);
}
