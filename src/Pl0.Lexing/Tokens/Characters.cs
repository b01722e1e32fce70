using System.Globalization;
using System.Text;

namespace Pl0.Lexing;

/// <summary>What the lexer needs to know about characters outside ASCII.</summary>
internal static class Characters
{
    /// <summary>
    /// The ASCII character that an input method or a word processor has dressed up, or else the character itself.
    /// </summary>
    public static char Plain(char c) => char.IsAscii(c) ? c : Undress(c);

    /// <summary>
    /// White space, and the characters of no width that come along when text is pasted or files are joined.
    /// </summary>
    public static bool IsBlank(char c) => char.IsWhiteSpace(c) || c is '\u200B' or '\u2060' or '\uFEFF';

    /// <summary>How many code units the letter at the start of the text has; 0 if there is none.</summary>
    /// <param name="text">The rest of the source.</param>
    /// <param name="insideName">Whether digits and accents count too.</param>
    public static int LetterLength(ReadOnlySpan<char> text, bool insideName)
    {
        Rune.DecodeFromUtf16(text, out Rune rune, out int length);
        bool fits = Rune.IsLetter(rune) || rune.Value is '_' or '＿' || (insideName && Rune.GetUnicodeCategory(rune)
            is UnicodeCategory.DecimalDigitNumber or UnicodeCategory.NonSpacingMark
                or UnicodeCategory.SpacingCombiningMark);
        return fits ? length : 0;
    }

    /// <summary>A number with a fraction, whose point may be a full-width one, as .NET can parse it.</summary>
    public static ReadOnlySpan<char> WithPlainPoint(ReadOnlySpan<char> number)
    {
        int point = number.IndexOfAnyExceptInRange('0', '9');
        return number[point] == '.' ? number : $"{number[..point]}.{number[(point + 1)..]}";
    }

    private static char Undress(char c) => c switch
    {
        >= '！' and <= '～' => (char)(c - '！' + '!'),
        '−' or '–' or '‐' or '‑' => '-',
        '。' or '｡' => '.',
        '、' => ',',
        '【' => '[',
        '】' => ']',
        '‘' or '’' => '\'',
        '“' or '”' => '"',
        _ => c,
    };
}
