namespace Pl0.Lexing;

/// <summary>How the bytes of a file in an unknown code page group into characters.</summary>
internal enum ByteReading
{
    /// <summary>The text was decoded, so its characters are what they seem.</summary>
    Decoded,
    SingleByte,

    /// <summary>As GBK, Big5 and EUC-KR: any high byte starts a pair.</summary>
    DoubleByte,

    /// <summary>Double-byte, but for the half-width kana.</summary>
    ShiftJis,
}

internal static class ByteReadings
{
    // What Windows-1252 has at 80 to 9F, where Latin-1 has control characters.
    private const string Windows1252 = "€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";

    private const string WidePunctuation = "!#%&()*+,-./:;<=>?[]|";

    /// <summary>
    /// A name or a string as it is shown. For want of knowing better, undecoded bytes are taken as Windows-1252.
    /// </summary>
    public static ReadOnlySpan<char> Legible(this ByteReading reading, ReadOnlySpan<char> text) =>
        reading == ByteReading.Decoded || !text.ContainsAnyInRange('\x80', '\x9F')
            ? text
            : Array.ConvertAll(text.ToArray(), static c => c is >= '\x80' and <= '\x9F' ? Windows1252[c - '\x80'] : c);

    /// <summary>
    /// Whether the text starts with a character of two bytes. The second may look like <c>}</c> or <c>\</c>.
    /// </summary>
    public static bool StartsPair(this ByteReading reading, ReadOnlySpan<char> text) =>
        reading >= ByteReading.DoubleByte
        && text is [> '\x80' and < '\xFF', >= '@' and not '\x7F', ..]
        && !(reading == ByteReading.ShiftJis && text[0] is >= '\xA0' and <= '\xDF');

    /// <summary>
    /// The blank or the punctuation that a pair at the start of the text is the wide form of; null if there is none.
    /// </summary>
    public static char? PunctuationOfPair(this ByteReading reading, ReadOnlySpan<char> text) => text switch
    {
        ['\x81', '@', ..] when reading == ByteReading.ShiftJis => ' ',
        _ when reading != ByteReading.DoubleByte => null,
        ['\xA1', '\xA1', ..] => ' ',
        ['\xA1', '\xA3', ..] => '.',

        // GBK and EUC-KR both repeat ASCII in their row A3.
        ['\xA3', > '\xA0' and var low, ..] when WidePunctuation.Contains((char)(low - 0x80)) => (char)(low - 0x80),
        _ => null,
    };

    /// <summary>The first reading that leaves the fewest characters astray.</summary>
    public static ByteReading Choose(string text, SpellingTable spellings, bool hasEscapes)
    {
        (ByteReading best, int fewest) = (ByteReading.SingleByte, int.MaxValue);
        for (ByteReading reading = ByteReading.SingleByte; reading <= ByteReading.ShiftJis && fewest > 0; reading++)
        {
            int strays = CountStrays(text, new Lexer(text, spellings, reading, hasEscapes), reading);
            if (strays < fewest)
                (best, fewest) = (reading, strays);
        }

        return best;
    }

    // Counts only what a wrong reading can cause. Otherwise a reading that hides a real mistake inside a comment would
    // win.
    private static int CountStrays(string text, Lexer lexer, ByteReading reading)
    {
        int strays = 0;
        for (Lexeme token = lexer.Scan(0); token.Kind != TokenKind.EndOfFile; token = lexer.Scan(token.End))
        {
            bool followsHighByte = token.Start > 0 && text[token.Start - 1] > '\x80';
            if (token.Kind is TokenKind.UnclosedComment or TokenKind.UnclosedText
                || (token.Kind == TokenKind.Stray && (followsHighByte || text[token.End - 1] == '}'))
                || (token.Kind == TokenKind.Name && IsMisread(text, token, reading)))
                strays++;
        }

        return strays;
    }

    /// <summary>
    /// Whether a name ends in half of a pair whose other half opens a comment, or holds what the next reading takes as
    /// punctuation.
    /// </summary>
    private static bool IsMisread(string text, in Lexeme name, ByteReading reading)
    {
        if (reading == ByteReading.SingleByte && text.AsSpan(name.End - 1) is [> '\x80', '{', ..])
            return true;
        for (int offset = name.Start; offset < name.End; offset++)
        {
            if ((reading + 1).PunctuationOfPair(text.AsSpan(offset..name.End)) is not null)
                return true;
        }

        return false;
    }
}
