using System.Globalization;

namespace Pl0.Machine;

/// <summary>Reads values that are set apart by white space. It takes nothing from the reader beyond the character that ends a value.</summary>
internal sealed class TextInput(TextReader reader)
{
    // Far longer than any value, so that an endless word cannot fill the memory.
    private const int MaxWordLength = 512;
    private const char ByteOrderMark = '\uFEFF';
    private const NumberStyles RealStyle = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    public Pl0Value Read(DataType type)
    {
        Span<char> buffer = stackalloc char[MaxWordLength];
        ReadOnlySpan<char> word = buffer[..ReadWordInTime(buffer)];
        if (word.IsEmpty)
            throw new HookFaultException(FaultKind.EndOfInput, FaultMessages.EndOfInput);

        // .NET's parsers pass over trailing NULs.
        if (word.Length < MaxWordLength && word[^1] != '\0' && Parse(word, type) is { } value)
            return value;
        throw new HookFaultException(FaultKind.InvalidInput, FaultMessages.InvalidInput(word.ToString(), type));
    }

    private static Pl0Value? Parse(ReadOnlySpan<char> word, DataType type) => type switch
    {
        DataType.Integer when long.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long integer) => new Pl0Value(integer),
        DataType.Real when double.TryParse(word, RealStyle, CultureInfo.InvariantCulture, out double real) && double.IsFinite(real) => new Pl0Value(real),
        DataType.Boolean when word is "true" or "false" => new Pl0Value(word is "true"),
        _ => null,
    };

    // The machine cannot interrupt a reader that blocks, so a reader may keep the run's deadline itself.
    private int ReadWordInTime(Span<char> buffer)
    {
        try
        {
            return ReadWord(buffer);
        }
        catch (TimeoutException exception)
        {
            throw new HookFaultException(FaultKind.Timeout, "timeout: " + exception.Message);
        }
    }

    private int ReadWord(Span<char> buffer)
    {
        int length = 0;
        while (length < buffer.Length && reader.Read() is >= 0 and var next)
        {
            char c = (char)next;
            if (!char.IsWhiteSpace(c) && (c != ByteOrderMark || length > 0))
                buffer[length++] = c;
            else if (length > 0)
                break;
        }

        return length;
    }
}
