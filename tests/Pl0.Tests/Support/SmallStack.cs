using System.Runtime.ExceptionServices;

namespace Pl0.Tests.Support;

/// <summary>Runs code on a thread with the smallest stack that the library supports.</summary>
internal static class SmallStack
{
    public static T Run<T>(Func<T> work)
    {
        T result = default;
        ExceptionDispatchInfo failure = null;
        var thread = new Thread(
            () =>
            {
                try
                {
                    result = work();
                }
                catch (Exception exception)
                {
                    failure = ExceptionDispatchInfo.Capture(exception);
                }
            },
            maxStackSize: 256 * 1024);
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;
    }
}
