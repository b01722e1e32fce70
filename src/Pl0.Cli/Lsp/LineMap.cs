using System.Text.Json.Nodes;

namespace Pl0.Cli.Lsp;

/// <summary>
/// A text, with the protocol's positions in it: lines that end in LF, CRLF or CR, and UTF-16 code units.
/// </summary>
internal sealed class LineMap
{
    private readonly List<int> _starts = [0];

    public LineMap(string text)
    {
        Text = text;
        for (int offset = 0; text.AsSpan(offset).IndexOfAny('\r', '\n') is >= 0 and int length;)
        {
            offset += length;
            offset += text.AsSpan(offset).StartsWith("\r\n") ? 2 : 1;
            _starts.Add(offset);
        }
    }

    public string Text { get; }

    public int StartOf(int line) => _starts[line];

    /// <summary>The offset of a line's break.</summary>
    public int EndOf(int line) => line + 1 == _starts.Count
        ? Text.Length
        : _starts[line + 1] - (Text.AsSpan(0, _starts[line + 1]).EndsWith("\r\n") ? 2 : 1);

    public int LineOf(int offset) => _starts.BinarySearch(offset) is var found && found >= 0 ? found : ~found - 1;

    /// <summary>A position past the end of its line means that end, and one past the last line the text's.</summary>
    public int OffsetOf(Field position)
    {
        (int line, int character) = (position["line"].Count, position["character"].Count);
        return line < _starts.Count ? StartOf(line) + Math.Min(character, EndOf(line) - StartOf(line)) : Text.Length;
    }

    public TextSpan SpanOf(Field range)
    {
        (int start, int end) = (OffsetOf(range["start"]), OffsetOf(range["end"]));
        return start <= end ? new TextSpan(start, end - start) : throw range["end"].MustBe("at or after the start");
    }

    public JsonObject RangeOf(TextSpan span) =>
        new() { ["start"] = PositionOf(span.Start), ["end"] = PositionOf(span.End) };

    public JsonObject EditOf(TextSpan span, string newText) =>
        new() { ["range"] = RangeOf(span), ["newText"] = newText };

    private JsonObject PositionOf(int offset)
    {
        int line = LineOf(offset);
        return new JsonObject { ["line"] = line, ["character"] = offset - StartOf(line) };
    }
}
