using System.Text;

namespace Pl0.Machine;

/// <summary>Where the last read left the input's current line. Saved runs store these numbers.</summary>
internal enum InputPlace
{
    LineStart = 0,
    AfterValue = 1,

    /// <summary>A carriage return has ended the line, and a line feed may follow as part of that.</summary>
    AfterReturn = 2,
}

/// <summary>Reads values from text. It takes nothing from the reader beyond the character that ends a value.</summary>
internal sealed class TextInput(TextReader reader)
{
    private const char ByteOrderMark = '\uFEFF';
    private const char ControlZ = '\u001A';
    private const int End = -1;

    private bool _hasRead;

    public InputPlace Place { get; set; }

    /// <summary>Reads a number, a bool, or a name as a string: one word, set apart by white space.</summary>
    public HostValue ReadWord(DataType type)
    {
        Span<char> buffer = stackalloc char[ValueText.MaxWordLength + 1];
        int length = 0;
        for (int next = ReadChar(); next != End && !char.IsWhiteSpace((char)next); next = Next())
        {
            buffer[length++] = (char)next;
            if (length == buffer.Length)
                break;
        }

        ReadOnlySpan<char> word = buffer[..length];
        return Parse(word, type) ?? throw new HookFaultException(
            FaultKind.InvalidInput, FaultMessages.InvalidInput(word.ToString(), type));
    }

    /// <summary>Reads the next character that is not white space.</summary>
    public char ReadChar()
    {
        int next;
        do
            next = Next();
        while (next != End && (char.IsWhiteSpace((char)next) || next == ByteOrderMark));
        return next != End ? (char)next : throw Ended();
    }

    /// <summary>
    /// Reads the rest of the line, without the blanks after a value; the next line if nothing else is left.
    /// </summary>
    /// <param name="limits">A line that could never fit in their memory is a fault, as soon as that is certain.</param>
    public string ReadLine(RunLimits limits)
    {
        bool followsValue = Place == InputPlace.AfterValue;
        int next = NextOfLine();
        while (followsValue && next != End && char.IsWhiteSpace((char)next))
            (followsValue, next) = (Place == InputPlace.AfterValue, NextOfLine());
        if (next == End)
            throw Ended();

        var line = new StringBuilder();
        for (; next is not (End or '\r' or '\n'); next = Next())
        {
            if (line.Append((char)next).Length > limits.MaxCells * (sizeof(long) / sizeof(char)))
                throw new HookFaultException(FaultKind.MemoryLimit, FaultMessages.MemoryLimit(limits));
        }

        return line.ToString();
    }

    private static HostValue? Parse(ReadOnlySpan<char> word, DataType type) => type switch
    {
        DataType.Integer when ValueText.ParseInteger(word) is { } integer => HostValue.Of(integer),
        DataType.Real when ValueText.ParseReal(word) is { } real => HostValue.Of(real),
        DataType.Decimal when ValueText.ParseDecimal(word) is { } number => HostValue.Of(number),
        DataType.Boolean when word is "true" or "false" => HostValue.Of(word is "true"),
        DataType.String => HostValue.Of(word.ToString()),
        _ => null,
    };

    private static HookFaultException Ended() => new(FaultKind.EndOfInput, FaultMessages.EndOfInput);

    // The next character, past what is left of a line end and past a mark at the very start.
    private int NextOfLine()
    {
        (InputPlace before, bool isFirst) = (Place, !_hasRead);
        int next = Next();
        return (next == '\n' && before == InputPlace.AfterReturn) || (next == ByteOrderMark && isFirst) ? Next() : next;
    }

    // The machine cannot interrupt a reader that blocks, so a reader may keep the run's deadline itself.
    private int Next()
    {
        try
        {
            int next = reader.Read();
            if (next == ControlZ && reader.Peek() == End)
                next = End;
            _hasRead = true;
            Place = next == '\n' ? InputPlace.LineStart : next == '\r' ? InputPlace.AfterReturn : InputPlace.AfterValue;
            return next;
        }
        catch (TimeoutException exception)
        {
            throw new HookFaultException(FaultKind.Timeout, "timeout: " + exception.Message);
        }
    }
}
