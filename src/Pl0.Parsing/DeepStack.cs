using System.Runtime.ExceptionServices;

namespace Pl0.Parsing;

/// <summary>
/// Lets a recursive stage nest deeper than the caller's stack allows, by running it again on a thread with a larger
/// one.
/// </summary>
/// <remarks>
/// Starting again costs one thread. Moving only the deep part would cost one for every statement that stands at the
/// edge of the stack.
/// </remarks>
internal static class DeepStack
{
    /// <summary>The nesting that the largest stack is sure to hold.</summary>
    public const int MaxNesting = 250_000;

    private const int FirstSize = 16 << 20;
    private const int LargestSize = 1 << 30;
    private const int Growth = 8;

    /// <summary>Every cycle of recursion in a stage calls this.</summary>
    public static void Check()
    {
        if (!NativeStack.HasRoom)
            throw new InsufficientExecutionStackException();
    }

    /// <summary>Runs a stage, which must leave nothing behind when it is cut off.</summary>
    /// <exception cref="InsufficientExecutionStackException">No larger stack can be had, as in a browser.</exception>
    public static TResult Run<TInput, TResult>(TInput input, Func<TInput, TResult> stage) =>
        Run(input, stage, FirstSize);

    private static TResult Run<TInput, TResult>(TInput input, Func<TInput, TResult> stage, long nextSize)
    {
        try
        {
            using var stack = NativeStack.Enter();
            return stage(input);
        }
        catch (InsufficientExecutionStackException) when (nextSize <= LargestSize)
        {
            // The handler runs on top of the full stack, so the work goes on after it.
        }

        return RunOnNewThread(input, stage, (int)nextSize);
    }

    private static TResult RunOnNewThread<TInput, TResult>(TInput input, Func<TInput, TResult> stage, int size)
    {
        TResult result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Work, size) { IsBackground = true };
        try
        {
            thread.Start();
        }
        catch (SystemException refusal) when (refusal is not OutOfMemoryException)
        {
            throw new InsufficientExecutionStackException("No thread could be started.", refusal);
        }

        thread.Join();
        failure?.Throw();
        return result;

        void Work()
        {
            try
            {
                using var stack = NativeStack.Enter(size);
                result = Run(input, stage, (long)size * Growth);
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
