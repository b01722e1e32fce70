namespace Pl0.Lexing;

/// <summary>A kind of comment. One whose <paramref name="Close"/> is null ends with its line.</summary>
internal sealed record CommentStyle(string Open, string? Close, bool Nests)
{
    public static CommentStyle ToLineEnd(string open) => new(open, null, Nests: false);
}

/// <summary>A symbol, or the opening of a comment. A space in its text stands for any run of blanks.</summary>
internal sealed record SymbolSpelling(string Text, TokenKind Kind, CommentStyle? Comment);

/// <summary>
/// A word, with the kind that the lexer gives it and the one that it has in context. Either may be that of a name.
/// </summary>
internal sealed record Keyword(string Text, TokenKind Kind, TokenKind Contextual);

/// <summary>One language's <see cref="Spellings"/>, arranged for quick look-up.</summary>
internal sealed class SpellingTable
{
    private const int AsciiCount = 128;

    // By first letter. A row is so short that going through it is quicker than hashing a word.
    private readonly Keyword[][] _keywords = new Keyword[AsciiCount][];
    private readonly (string Text, TokenKind Kind)[] _symbols;
    private readonly CommentStyle[] _comments;

    // By first character, longest first. The last row holds all that start outside ASCII.
    private readonly SymbolSpelling[][] _byFirstCharacter = new SymbolSpelling[AsciiCount + 1][];
    private readonly TokenKind[] _loneSymbols = new TokenKind[AsciiCount];

    public SpellingTable(
        bool ignoresCase,
        bool hasStrings,
        (string, TokenKind)[] words,
        (string, TokenKind)[] contextualWords,
        (string, TokenKind)[] symbols,
        CommentStyle[] comments)
    {
        (IgnoresCase, HasStrings, Words, ContextualWords) = (ignoresCase, hasStrings, words, contextualWords);
        (_symbols, _comments) = (symbols, comments);
        Array.Fill(_keywords, []);
        foreach ((string text, TokenKind kind) in words)
            Add(new Keyword(ignoresCase ? text.ToLowerInvariant() : text, kind, TokenKind.Name));
        foreach ((string text, TokenKind kind) in contextualWords)
            Add(new Keyword(text, FindKeyword(text)?.Kind ?? TokenKind.Name, kind));

        Array.Fill(_byFirstCharacter, []);
        foreach ((string text, TokenKind kind) in symbols)
            Add(new SymbolSpelling(text, kind, null));
        foreach (CommentStyle comment in comments)
            Add(new SymbolSpelling(comment.Open, TokenKind.UnclosedComment, comment));
    }

    public bool IgnoresCase { get; }

    public bool HasStrings { get; }

    public (string Text, TokenKind Kind)[] Words { get; }

    /// <summary>The words that have a meaning only in certain places, where the parser asks for them.</summary>
    public (string Text, TokenKind Kind)[] ContextualWords { get; }

    /// <summary>The keyword with just this spelling. Where case is ignored, keywords are in small letters.</summary>
    public Keyword? FindKeyword(ReadOnlySpan<char> word)
    {
        foreach (Keyword keyword in word is [< (char)AsciiCount, ..] ? _keywords[word[0]] : [])
        {
            if (word.SequenceEqual(keyword.Text))
                return keyword;
        }

        return null;
    }

    /// <summary>
    /// The kind of a character that is a whole symbol whatever follows it, or else <see cref="TokenKind.EndOfFile"/>.
    /// </summary>
    public TokenKind KindOfLoneSymbol(char c) => c < AsciiCount ? _loneSymbols[c] : TokenKind.EndOfFile;

    /// <summary>The symbols that may start with a character, longest first.</summary>
    public SymbolSpelling[] SymbolsFrom(char c) => _byFirstCharacter[Math.Min((int)c, AsciiCount)];

    /// <summary>How messages spell a keyword or a symbol of this language.</summary>
    public string TextOf(TokenKind kind) =>
        Words.Concat(ContextualWords).Concat(_symbols).First(spelling => spelling.Kind == kind).Text;

    /// <summary>The same spellings with one more kind of comment, whose opening is then no symbol.</summary>
    public SpellingTable WithComment(CommentStyle comment) => new(
        IgnoresCase,
        HasStrings,
        Words,
        ContextualWords,
        [.. _symbols.Where(symbol => symbol.Text != comment.Open)],
        [.. _comments, comment]);

    // A later row for the same word comes first, and so replaces the earlier.
    private void Add(Keyword keyword) => _keywords[keyword.Text[0]] = [keyword, .. _keywords[keyword.Text[0]]];

    private void Add(SymbolSpelling symbol)
    {
        int row = Math.Min((int)symbol.Text[0], AsciiCount);
        SymbolSpelling[] symbols = _byFirstCharacter[row] = [.. _byFirstCharacter[row], symbol];
        Array.Sort(symbols, static (a, b) => b.Text.Length - a.Text.Length);
        if (row < AsciiCount)
            _loneSymbols[row] = symbols is [{ Text.Length: 1, Comment: null }] ? symbol.Kind : TokenKind.EndOfFile;
    }
}
