using System.Runtime.InteropServices;

namespace Pl0.Cli.Terminal;

/// <summary>Standard output, which ends the process once nobody can receive it, as in <c>pl0 run endless.pl0 | head</c>.</summary>
internal sealed class OutputStream : SequentialStream
{
    private const int StandardOutput = 1;
    private const short Writable = 0x04, Error = 0x08, HungUp = 0x10;

    private Stream? _console;

    public override bool CanWrite => true;

    public bool IsInsideLine { get; private set; }

    public override void Write(byte[] buffer, int offset, int count)
    {
        IsInsideLine = count == 0 ? IsInsideLine : buffer[offset + count - 1] != '\n';
        if (HasLostItsReader())
            Environment.Exit((int)ExitCode.Done);
        try
        {
            (_console ??= Console.OpenStandardOutput()).Write(buffer, offset, count);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            StandardStreams.Abort("cannot write to standard output: " + exception.Message);
        }
    }

    // The console's stream hides a broken pipe, so ask the system.
    private static bool HasLostItsReader()
    {
        var request = new PollRequest { Descriptor = StandardOutput, Events = Writable };
        return !OperatingSystem.IsWindows() && Poll(ref request, 1, 0) > 0 && (request.Answer & (Error | HungUp)) != 0;
    }

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int milliseconds);

    private struct PollRequest
    {
        public int Descriptor;
        public short Events;
        public short Answer;
    }
}
