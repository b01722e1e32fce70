namespace Pl0.Machine;

/// <summary>The IO of a run whose host gave none of its own: values or text in, text out.</summary>
internal sealed class DefaultIO(TextReader? reader, TextWriter? writer, long outputLimit) : IScriptIO
{
    private TextOutput? _output;
    private Queue<Pl0Value>? _values;
    private TextInput? _text;

    /// <summary>Whether the host may still provide values, so that a session whose read finds none waits instead of faulting.</summary>
    public bool IsInputOpen { get; set; } = true;

    /// <summary>Hears why the reader's word is no value, and says whether to read another.</summary>
    public Func<string, bool>? ShouldReadAgain { get; init; }

    public bool UsesHostText => reader is not null || writer is not null;

    public bool MustWait => IsInputOpen && reader is null && _values is not { Count: > 0 };

    /// <summary>The values that the host has provided and the script has not read. They come before the reader's.</summary>
    public Queue<Pl0Value> Values => _values ??= new Queue<Pl0Value>();

    public TextOutput Output => _output ??= new TextOutput(writer, outputLimit);

    public string CollectedText => _output?.Collected ?? "";

    public bool IsLineEmpty => _output is not { Line: not LineState.Empty };

    public bool NeedsFlush => _output is { NeedsFlush: true };

    public void WriteInteger(long value) => Output.WriteValue(value);

    public void WriteReal(double value) => Output.WriteValue(value);

    public void WriteBoolean(bool value) => Output.WriteValue(value);

    public void WriteText(string text) => Output.WriteText(text);

    public void EndLine() => Output.EndLine();

    public long ReadInteger() => Read(DataType.Integer).AsInteger();

    public double ReadReal() => Read(DataType.Real).AsReal();

    public bool ReadBoolean() => Read(DataType.Boolean).AsBoolean();

    public void Flush() => _output?.Flush();

    private Pl0Value Read(DataType type)
    {
        if (_values is not null && _values.TryDequeue(out Pl0Value value))
        {
            if (!value.Fits(type))
                throw new HookFaultException(FaultKind.InvalidInput, FaultMessages.InvalidInput(value.ToString(), type));
            return value;
        }

        if (reader is null)
            throw new HookFaultException(FaultKind.EndOfInput, FaultMessages.EndOfInput);

        // A prompt must be out before the reader blocks on the answer.
        Flush();
        while (true)
        {
            try
            {
                return (_text ??= new TextInput(reader)).Read(type);
            }
            catch (HookFaultException mistake) when (mistake.Kind == FaultKind.InvalidInput)
            {
                if (ShouldReadAgain?.Invoke(mistake.Message) != true)
                    throw;
            }
        }
    }
}
