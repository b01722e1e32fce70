using System.Globalization;
using System.Text;

namespace Pl0.Lexing;

/// <summary>
/// Shows source text on a terminal: a line with a marker under part of it, or a few words inside a message.
/// </summary>
internal static class SourceExcerpt
{
    private const int TabSize = 4;
    private const int LongestLine = 120;
    private const int ContextBefore = 40;
    private const int LongestQuote = 40;
    private const string Ellipsis = "...";

    // The blocks of Unicode that a terminal draws two columns wide.
    private static readonly (int First, int Last)[] Wide =
    [
        (0x1100, 0x115F), (0x2E80, 0x303E), (0x3041, 0xA4CF), (0xA960, 0xA97F), (0xAC00, 0xD7A3), (0xF900, 0xFAFF),
        (0xFE10, 0xFE19), (0xFE30, 0xFE6F), (0xFF01, 0xFF60), (0xFFE0, 0xFFE6), (0x1F300, 0x1F64F), (0x1F680, 0x1F6FF),
        (0x1F900, 0x1FAFF), (0x20000, 0x3FFFD),
    ];

    /// <summary>
    /// The line, and under it a marker for <paramref name="length"/> characters from <paramref name="start"/>.
    /// </summary>
    public static string Render(ReadOnlySpan<char> line, int number, int start, int length)
    {
        start = Math.Min(start, line.Length);
        int from = line.Length <= LongestLine ? 0 : WholeCharacter(line, Math.Max(0, start - ContextBefore));
        int to = WholeCharacter(line, Math.Min(line.Length, from + LongestLine));
        int end = Math.Min(start + length, to);

        var shown = new StringBuilder(from > 0 ? Ellipsis : "");
        int markerStart = Append(shown, line[from..start], shown.Length);
        int markerEnd = Append(shown, line[start..end], markerStart);
        Append(shown, line[end..to], markerEnd);
        shown.Append(to < line.Length ? Ellipsis : "");

        string gutter = number.ToString(CultureInfo.InvariantCulture).PadLeft(4);
        string marker = new string(' ', markerStart) + new string('^', Math.Max(1, markerEnd - markerStart));
        return $"{gutter} | {shown}".TrimEnd() + $"\n{new string(' ', gutter.Length)} | {marker}";
    }

    /// <summary>The text in single quotes, cut short if it is long.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        int end = WholeCharacter(text, Math.Min(text.Length, LongestQuote));
        var quoted = new StringBuilder("'");
        Append(quoted, text[..end], 0);
        return quoted.Append(end < text.Length ? Ellipsis : "").Append('\'').ToString();
    }

    /// <summary>Whether a character has no shape of its own, or would move the cursor or turn the text round.</summary>
    public static bool IsUnprintable(int character) => Rune.GetUnicodeCategory(new Rune(character))
        is UnicodeCategory.Control or UnicodeCategory.Format
            or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;

    /// <summary>Appends text that starts at a terminal column, and gives the column after it.</summary>
    private static int Append(StringBuilder shown, ReadOnlySpan<char> text, int column)
    {
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (rune.Value == '\t')
            {
                int spaces = TabSize - (column % TabSize);
                shown.Append(' ', spaces);
                column += spaces;
            }
            else
            {
                Rune harmless = IsUnprintable(rune.Value) ? Rune.ReplacementChar : rune;
                shown.Append(harmless.ToString());
                column += WidthOf(harmless);
            }
        }

        return column;
    }

    private static int WidthOf(Rune rune)
    {
        if (Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark)
            return 0;
        return Array.Exists(Wide, block => rune.Value >= block.First && rune.Value <= block.Last) ? 2 : 1;
    }

    /// <summary>Moves a cut that would split a surrogate pair to before the pair.</summary>
    private static int WholeCharacter(ReadOnlySpan<char> text, int cut) =>
        cut > 0 && cut < text.Length && char.IsLowSurrogate(text[cut]) ? cut - 1 : cut;
}
