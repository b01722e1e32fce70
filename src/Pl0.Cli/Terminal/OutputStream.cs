namespace Pl0.Cli.Terminal;

/// <summary>Standard output, which ends the process once nobody can receive it, as in <c>pl0 run endless.pl0 | head</c>.</summary>
internal sealed class OutputStream : SequentialStream
{
    private Stream? _console;

    public override bool CanWrite => true;

    public bool IsInsideLine { get; private set; }

    public override void Write(byte[] buffer, int offset, int count)
    {
        IsInsideLine = count == 0 ? IsInsideLine : buffer[offset + count - 1] != '\n';
        if (Posix.HasOutputLostItsReader())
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
}
