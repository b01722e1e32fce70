using System.Globalization;
using System.Text;
using Pl0.CodeGen.Listings;
using Pl0.Lexing;

namespace Pl0.CodeGen.Assembling;

/// <summary>Reads the words of one line of a listing, up to its comment.</summary>
internal sealed class LineScanner(string text, int start, int end)
{
    private const string Punctuation = ",:|()[]<>{}'\"，：（）";

    private readonly int _start = start;
    private int _position = start;

    /// <summary>The end of the last word that was read.</summary>
    public int Position => _position;

    /// <summary>Whether marks count as blanks, as they do among the parts of an instruction.</summary>
    public bool SkipsMarks { get; set; }

    public static IEnumerable<LineScanner> LinesOf(SourceText source)
    {
        int[] starts = source.LineStarts;
        for (int line = 0; line < starts.Length; line++)
            yield return new LineScanner(
                source.Text, starts[line], line + 1 < starts.Length ? starts[line + 1] : source.Text.Length);
    }

    /// <summary>A scanner to look ahead with, which skips marks.</summary>
    public LineScanner Copy() => new(text, _position, end) { SkipsMarks = true };

    public bool IsIndented(Word word) => word.Span.Start > _start;

    public Word Peek()
    {
        int first = _position;
        while (first < end && (IsBlank(text[first]) || (SkipsMarks && IsMark(text[first]))))
            first++;
        if (first == end || IsCommentAt(first))
            return new Word(default, new CodeSpan(_position, 0));

        int after = first + 1;
        while (!IsMark(text[first]) && after < end && !IsBlank(text[after]) && !IsMark(text[after])
            && !IsCommentAt(after))
            after++;
        return new Word(text.AsMemory(first, after - first), new CodeSpan(first, after - first));
    }

    public Word Next()
    {
        Word word = Peek();
        _position = word.Span.Start + word.Span.Length;
        return word;
    }

    /// <summary>Whether a colon stands directly after a word.</summary>
    public bool HasColon(Word word) =>
        word.Span.Start + word.Span.Length is var after && after < end && text[after] == ':';

    /// <summary>Whether any word still to come is a number.</summary>
    public bool HoldsNumber()
    {
        LineScanner ahead = Copy();
        while (ahead.Peek() is { IsMissing: false, IsNumber: false })
            ahead.Next();
        return ahead.Peek().IsNumber;
    }

    /// <summary>How many words are still to come.</summary>
    public int CountWords()
    {
        int count = 0;
        for (LineScanner ahead = Copy(); !ahead.Next().IsMissing;)
            count++;
        return count;
    }

    public bool Accept(string word)
    {
        bool found = Peek().Is(word);
        if (found)
            Next();
        return found;
    }

    public void Expect(string word)
    {
        if (!Accept(word))
            throw ListingMistake.Expected($"'{word}'", Peek());
    }

    public void ExpectEnd()
    {
        if (Peek() is { IsMissing: false } surplus)
            throw ListingMistake.Surplus(surplus);
    }

    public long Integer(string what, long least, long most)
    {
        Word word = Next();

        // Some compilers end an address with a point.
        ReadOnlySpan<char> number = word.Text.TrimEnd('.');
        if (!word.IsNumber || number[1..].ContainsAnyExceptInRange('0', '9'))
            throw ListingMistake.Expected(what, word);
        return long.TryParse(number, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value)
            && value >= least && value <= most
                ? value
                : throw ListingMistake.OutOfRange(what, word, least, most);
    }

    public double Real()
    {
        Word word = Next();
        return RealText.Parse(word.Text) is { } value
            ? value
            : throw ListingMistake.Expected("a finite real number", word);
    }

    public string Name()
    {
        Word word = Peek();
        string name = word.Text is ['"', ..] ? QuotedText() : word.IsName ? Next().Text.ToString() : "";
        return name.Length > 0 && !name.Any(char.IsControl) ? name : throw ListingMistake.Expected("a name", word);
    }

    public string QuotedText()
    {
        Word word = Peek();
        if (word.Text is not ['"', ..])
            throw ListingMistake.Expected("a string in double quotes", word);

        var value = new StringBuilder();
        for (_position = word.Span.Start + 1; _position < end;)
        {
            char c = text[_position++];
            if (c == '"')
                return value.ToString();
            value.Append(c == '\\' ? Escape() : c);
        }

        throw ListingMistake.UnclosedString(new CodeSpan(word.Span.Start, 1));
    }

    // The letter, or the "u" and four digits, after a backslash.
    private char Escape()
    {
        ReadOnlySpan<char> rest = text.AsSpan(_position, end - _position);
        if (rest is [var letter, ..] && ListingText.EscapeLetters.IndexOf(letter) is >= 0 and int escape)
        {
            _position++;
            return ListingText.EscapedCharacters[escape];
        }

        if (rest is ['u', _, _, _, _, ..]
            && ushort.TryParse(
                rest[1..5], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort code))
        {
            _position += 5;
            return (char)code;
        }

        throw ListingMistake.UnknownEscape(new CodeSpan(_position - 1, 1));
    }

    private bool IsCommentAt(int i) => text[i] == ListingText.CommentMark || text.AsSpan(i, end - i).StartsWith("//");

    // Ctrl-Z ends a file that DOS wrote.
    private static bool IsBlank(char c) => char.IsWhiteSpace(c) || c is '\u001A' or '\uFEFF';

    // Punctuation, and the box-drawing characters that tables are ruled with.
    private static bool IsMark(char c) => Punctuation.Contains(c) || c is >= '\u2500' and <= '\u257F';
}
