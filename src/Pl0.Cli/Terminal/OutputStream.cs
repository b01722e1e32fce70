namespace Pl0.Cli.Terminal;

/// <summary>
/// Standard output, which drops what nobody can receive any more, as in <c>pl0 check --format json *.pl0 | head</c>.
/// </summary>
internal sealed class OutputStream : SequentialStream
{
    private Stream? _console;

    public override bool CanWrite => true;

    public bool IsInsideLine { get; private set; }

    /// <summary>Whether a write has found the pipe closed.</summary>
    public bool HasLostItsReader { get; private set; }

    public override void Write(byte[] buffer, int offset, int count)
    {
        IsInsideLine = count == 0 ? IsInsideLine : buffer[offset + count - 1] != '\n';
        HasLostItsReader = Posix.HasOutputLostItsReader();
        if (HasLostItsReader)
            return;
        try
        {
            (_console ??= Console.OpenStandardOutput()).Write(buffer, offset, count);
        }
        catch (Exception exception) when (WriteFailure.ReasonOf(exception) is { } reason)
        {
            StandardStreams.Abort("cannot write to standard output: " + reason);
        }
    }
}
