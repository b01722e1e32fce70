namespace Pl0.Cli.Terminal;

/// <summary>Standard input, which says when it is about to wait. It is opened only if the program reads.</summary>
internal sealed class InputStream(Action beforeWaiting) : SequentialStream
{
    private Stream? _console;

    public override bool CanRead => true;

    public override int Read(byte[] buffer, int offset, int count)
    {
        beforeWaiting();
        return (_console ??= Console.OpenStandardInput()).Read(buffer, offset, count);
    }
}
