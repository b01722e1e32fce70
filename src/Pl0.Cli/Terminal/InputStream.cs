using System.Diagnostics;

namespace Pl0.Cli.Terminal;

/// <summary>
/// Standard input, which says when it is about to wait, and gives up once a time limit has passed. It is opened only if
/// the program reads.
/// </summary>
internal sealed class InputStream(Action beforeWaiting, TimeSpan? timeLimit) : SequentialStream
{
    private readonly long _start = Stopwatch.GetTimestamp();
    private Stream? _console;

    public override bool CanRead => true;

    public override int Read(byte[] buffer, int offset, int count)
    {
        beforeWaiting();
        Stream console = _console ??= Open();
        if (timeLimit is not { } limit)
            return console.Read(buffer, offset, count);

        // A read cannot be cancelled, so another thread makes it, and is left behind if the time runs out.
        Task<int> read = Task.Run(() => console.Read(buffer, offset, count));
        double left = Math.Max((limit - Stopwatch.GetElapsedTime(_start)).TotalMilliseconds, 0);
        return Task.WaitAny([read], (int)left) >= 0
            ? read.GetAwaiter().GetResult()
            : throw new TimeoutException("the time limit ran out while the program waited for input");
    }

    /// <summary>The stream itself. One that was closed when the tool started is empty.</summary>
    public static Stream Open() => Posix.WasInputClosed() ? Null : Console.OpenStandardInput();
}
