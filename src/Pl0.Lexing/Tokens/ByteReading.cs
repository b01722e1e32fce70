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

    /// <summary>A name or a string as it is shown. For want of knowing better, undecoded bytes are taken as Windows-1252.</summary>
    public static ReadOnlySpan<char> Legible(this ByteReading reading, ReadOnlySpan<char> text) =>
        reading == ByteReading.Decoded || !text.ContainsAnyInRange('\x80', '\x9F')
            ? text
            : Array.ConvertAll(text.ToArray(), static c => c is >= '\x80' and <= '\x9F' ? Windows1252[c - '\x80'] : c);

    /// <summary>Whether the text starts with a character of two bytes. The second may look like <c>}</c> or <c>\</c>.</summary>
    public static bool StartsPair(this ByteReading reading, ReadOnlySpan<char> text) =>
        reading >= ByteReading.DoubleByte
        && text is [> '\x80' and < '\xFF', >= '@' and not '\x7F', ..]
        && !(reading == ByteReading.ShiftJis && text[0] is >= '\xA0' and <= '\xDF');

    /// <summary>The first reading that leaves the fewest characters astray.</summary>
    public static ByteReading Choose(string text, SpellingTable spellings)
    {
        (ByteReading best, int fewest) = (ByteReading.SingleByte, int.MaxValue);
        for (ByteReading reading = ByteReading.SingleByte; reading <= ByteReading.ShiftJis && fewest > 0; reading++)
        {
            int strays = CountStrays(text, new Lexer(text, spellings, reading));
            if (strays < fewest)
                (best, fewest) = (reading, strays);
        }

        return best;
    }

    // Counts only what a wrong reading can cause. Otherwise a reading that hides a real mistake inside a comment would win.
    private static int CountStrays(string text, Lexer lexer)
    {
        int strays = 0;
        for (Lexeme token = lexer.Scan(0); token.Kind != TokenKind.EndOfFile; token = lexer.Scan(token.End))
        {
            bool followsHighByte = token.Start > 0 && text[token.Start - 1] > '\x80';
            if (token.Kind is TokenKind.UnclosedComment or TokenKind.UnclosedText
                || (token.Kind == TokenKind.Stray && (followsHighByte || text[token.End - 1] == '}')))
                strays++;
        }

        return strays;
    }
}
