using Pl0.Lexing;
using Pl0.Parsing;

namespace Pl0.Editing;

/// <summary>A comment between two tokens.</summary>
internal readonly record struct Comment(TextSpan Span, CommentStyle Style)
{
    /// <summary>What stands between its marks.</summary>
    public TextSpan Inside => TextSpan.FromBounds(Span.Start + Style.Open.Length, Span.End - (Style.Close?.Length ?? 0));

    public bool Holds(int offset) => offset > Span.Start && (Style.Close is null ? offset <= Span.End : offset < Span.End);
}

/// <summary>Every token of a source, with those that the parser skipped. The last is the end of the file.</summary>
internal sealed class TokenList
{
    private readonly string _text;
    private readonly Lexer _lexer;

    // Where each token's search starts. Scanning one again is quick, and whole tokens would take four times the room.
    private readonly List<int> _ends;

    public TokenList(SyntaxTree tree, CompileLimits limits)
    {
        // The tree's lexer is not used, for a new word would change its table while another thread reads that.
        SourceText source = tree.Source.Size > limits.MaxSourceSize ? SourceText.From("", "") : tree.Source;
        (_text, _lexer, _ends) = (source.Text, Lexer.For(source, tree.Language, tree.Dialect), new(tree.NodeCount * 5 / 4));
        Lexeme token = default;
        do
        {
            _lexer.Scan(token.End, out token);
            _ends.Add(token.End);
        }
        while (token.Kind != TokenKind.EndOfFile);
    }

    public int Count => _ends.Count;

    /// <summary>Before the first token stands an empty one, of the kind that ends the file.</summary>
    public Lexeme this[int index] => index < 0 ? default : _lexer.Scan(EndBefore(index));

    /// <summary>The index of the last token that starts before an offset; -1 if there is none.</summary>
    public int Before(int offset)
    {
        int found = _ends.BinarySearch(0, Count - 1, offset, comparer: null);
        int index = found >= 0 ? found : ~found;
        return index < Count - 1 && this[index].Start < offset ? index : index - 1;
    }

    /// <summary>The comments between a token and the one before it.</summary>
    public IEnumerable<Comment> CommentsBefore(int index)
    {
        for (int offset = EndBefore(index), end = this[index].Start; offset < end; offset++)
        {
            if (Characters.IsBlank(_text[offset]))
                continue;
            int after = _lexer.EndOfComment(offset, out CommentStyle style);
            yield return new Comment(TextSpan.FromBounds(offset, after), style);
            offset = after - 1;
        }
    }

    /// <summary>Whether what is typed at an offset would become part of a comment.</summary>
    public bool IsInComment(int offset)
    {
        int before = Before(offset);
        return this[before].Kind == TokenKind.UnclosedComment
            || CommentsBefore(before + 1).Any(comment => comment.Holds(offset));
    }

    /// <summary>Whether a word is a keyword in some places, though the lexer takes it for a name.</summary>
    public bool IsContextual(in Lexeme word) => _lexer.Names.ContextualKindOf(word.Value) != TokenKind.Name;

    private int EndBefore(int index) => index == 0 ? 0 : _ends[index - 1];
}
