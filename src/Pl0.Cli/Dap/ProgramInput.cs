namespace Pl0.Cli.Dap;

/// <summary>
/// The program's input, in whole lines. A session cannot be inspected while a read blocks, so a read that finds nothing
/// cancels the slice, which leaves the session before that read. With whole lines, no value is ever half read.
/// </summary>
internal sealed class ProgramInput(IEnumerable<string> given) : TextReader
{
    private readonly Queue<char> _given = new(given.SelectMany(WithLineEnd));
    private readonly Queue<char> _typed = new();
    private char? _lastTyped;

    /// <summary>The slice that is running.</summary>
    public CancellationTokenSource? Slice { get; set; }

    public bool IsAwaited { get; set; }

    public void Type(string line)
    {
        foreach (char c in WithLineEnd(line))
            _typed.Enqueue(c);
        IsAwaited = false;
    }

    /// <summary>
    /// Drops the rest of a typed line that had a mistake, since it was meant for later reads. False if the mistake
    /// was in the launch's input.
    /// </summary>
    public bool TryDropTypedLine()
    {
        while (_lastTyped is not (null or '\n'))
            _lastTyped = _typed.Dequeue();
        return _lastTyped is not null;
    }

    public override int Read()
    {
        if (_given.TryDequeue(out char next))
            return next;
        if (_typed.TryDequeue(out next))
            return (_lastTyped = next).Value;

        IsAwaited = true;
        Slice!.Cancel();
        throw new OperationCanceledException(Slice.Token);
    }

    private static string WithLineEnd(string text) => text.EndsWith('\n') ? text : text + "\n";
}
