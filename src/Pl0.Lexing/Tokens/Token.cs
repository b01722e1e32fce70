namespace Pl0.Lexing;

/// <summary>A word, number, string or symbol of a program.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Span">Where it stands.</param>
/// <param name="Text">Its characters, as they were typed.</param>
public readonly record struct Token(TokenKind Kind, TextSpan Span, string Text)
{
    /// <summary>
    /// The tokens of a program, one at a time, without white space and comments. The last is
    /// <see cref="TokenKind.EndOfFile"/>.
    /// </summary>
    /// <remarks>
    /// No text makes it throw: what is wrong becomes a token of its own kind, such as <see cref="TokenKind.Stray"/>.
    /// </remarks>
    /// <exception cref="ArgumentNullException"><paramref name="source"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">There is no such language.</exception>
    public static IEnumerable<Token> Scan(SourceText source, Language language)
    {
        ArgumentNullException.ThrowIfNull(source);
        if (!Enum.IsDefined(language))
            throw new ArgumentOutOfRangeException(nameof(language), language, "There is no such language.");
        return Scan(source, language, Dialect.None);
    }

    internal static IEnumerable<Token> Scan(SourceText source, Language language, Dialect dialect)
    {
        var lexer = Lexer.For(source, language, dialect);
        Lexeme lexeme = default;
        do
        {
            lexeme = lexer.Scan(lexeme.End);
            yield return new Token(lexeme.Kind, lexeme.Span, source.Slice(lexeme.Span).ToString());
        }
        while (lexeme.Kind != TokenKind.EndOfFile);
    }
}
