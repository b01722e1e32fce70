namespace Pl0.Machine;

/// <summary>The lambdas that a host gave for single IO operations.</summary>
internal sealed record IOCallbacks
{
    public Func<long>? Read { get; init; }

    public Func<double>? ReadReal { get; init; }

    public Func<bool>? ReadBoolean { get; init; }

    public Action<long>? Write { get; init; }

    public Action<double>? WriteReal { get; init; }

    public Action<bool>? WriteBoolean { get; init; }

    public Action<string>? WriteText { get; init; }

    public Action? NewLine { get; init; }

    public Func<string, bool>? InvalidInput { get; init; }

    public HostFunction? AsyncRead { get; init; }

    public HostFunction? AsyncReadReal { get; init; }

    public HostFunction? AsyncReadBoolean { get; init; }

    public HostFunction? AsyncWrite { get; init; }

    public HostFunction? AsyncWriteReal { get; init; }

    public HostFunction? AsyncWriteBoolean { get; init; }

    public HostFunction? AsyncWriteText { get; init; }

    public HostFunction? AsyncNewLine { get; init; }

    public bool TakesValues => Write is not null || WriteReal is not null || WriteBoolean is not null
        || (AsyncWrite ?? AsyncWriteReal ?? AsyncWriteBoolean) is not null;

    /// <summary>An asynchronous hook runs as a host function does, because <see cref="IScriptIO"/> cannot wait.</summary>
    public HostFunction? AsyncHookFor(Operator @operator) => @operator switch
    {
        Operator.Read => AsyncRead,
        Operator.ReadReal => AsyncReadReal,
        Operator.ReadBoolean => AsyncReadBoolean,
        Operator.Write => AsyncWrite,
        Operator.WriteReal => AsyncWriteReal,
        Operator.WriteBoolean => AsyncWriteBoolean,
        Operator.EndLine => AsyncNewLine,
        _ => null,
    };

    public bool Reads(Operator @operator) => @operator switch
    {
        Operator.Read => Read is not null,
        Operator.ReadReal => ReadReal is not null,
        _ => ReadBoolean is not null,
    };
}

/// <summary>Sends each operation to its lambda if it has one, and otherwise on to other IO.</summary>
internal sealed class CallbackIO(IOCallbacks callbacks, IScriptIO rest) : IScriptIO
{
    private readonly Action<long> _write = callbacks.Write ?? rest.WriteInteger;

    public long ReadInteger() => callbacks.Read?.Invoke() ?? rest.ReadInteger();

    public double ReadReal() => callbacks.ReadReal?.Invoke() ?? rest.ReadReal();

    public bool ReadBoolean() => callbacks.ReadBoolean?.Invoke() ?? rest.ReadBoolean();

    public void WriteInteger(long value) => _write(value);

    public void WriteReal(double value)
    {
        if (callbacks.WriteReal is { } write)
            write(value);
        else
            rest.WriteReal(value);
    }

    public void WriteBoolean(bool value)
    {
        if (callbacks.WriteBoolean is { } write)
            write(value);
        else
            rest.WriteBoolean(value);
    }

    public void WriteText(string text)
    {
        if (callbacks.WriteText is { } write)
            write(text);
        else
            rest.WriteText(text);
    }

    public void EndLine()
    {
        // When the values go to a lambda, their line ends alone would only fill the text output with blank lines.
        if (callbacks.NewLine is { } newLine)
            newLine();
        else if (!callbacks.TakesValues || rest is not DefaultIO { IsLineEmpty: true })
            rest.EndLine();
    }
}
