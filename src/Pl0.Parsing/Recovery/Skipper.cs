using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>
/// Gets the parser back in step after an error, by skipping to a symbol that it knows, as Wirth's does.
/// </summary>
internal readonly struct Skipper(ParseContext context)
{
    // How many tokens are searched for a symbol that was expected.
    private const int FarthestLook = 24;

    private static readonly TokenSet AfterName = TokenSet.Of(
        TokenKind.Comma, TokenKind.Semicolon, TokenKind.Colon, TokenKind.Equal,
        TokenKind.LeftParenthesis, TokenKind.RightParenthesis, TokenKind.LeftBracket);

    /// <summary>Whether a statement, a declaration or the end of a block plainly starts here.</summary>
    public bool AtPlainStatement => Tokens.At(context.Grammar.Landmarks)
        || (Tokens.AtName && (Tokens.StartsLine || Tokens.Peek().Kind == context.Grammar.Becomes));

    private TokenReader Tokens => context.Tokens;

    public void OneToken() => context.Errors.SkipToken();

    /// <summary>Skips to where a statement plainly starts, or to a symbol that may follow one.</summary>
    public void ToStatement(TokenSet follow)
    {
        while (!Tokens.At(follow | TokenKind.EndOfFile) && !AtPlainStatement)
            OneToken();
    }

    /// <summary>Skips to a symbol if <see cref="Find"/> finds it, and tells whether it did.</summary>
    public bool AheadTo(TokenKind kind)
    {
        if (Find(kind) is not { } start)
            return false;
        while (Tokens.Current.Start < start)
            OneToken();
        return Tokens.AtWord(kind);
    }

    /// <summary>Where a symbol starts, if it comes soon and in this phrase. Brackets are passed in pairs.</summary>
    public int? Find(TokenKind kind)
    {
        TokenSet phraseEnds = context.Grammar.Landmarks | TokenKind.Becomes | TokenKind.Semicolon;
        Lexeme token = Tokens.Current;
        int line = Tokens.LineOf(token), depth = 0;
        for (int passed = 0; passed < FarthestLook && token.Kind != TokenKind.EndOfFile; passed++)
        {
            if (Tokens.Is(token, kind) && (depth <= 0 || token.IsWord))
                return token.Start;

            // The first token is the one in the way, and may be anything. After it the search keeps to the phrase.
            if (passed > 0 && (phraseEnds.Contains(token.Kind) || Tokens.LineOf(token) > line))
                break;
            if (token.Kind is TokenKind.LeftParenthesis or TokenKind.LeftBracket)
                depth++;
            else if (token.Kind is TokenKind.RightParenthesis or TokenKind.RightBracket)
                depth--;
            token = Tokens.After(token);
        }

        return null;
    }

    /// <summary>Where a name is missing: passes one wrong token, and tells whether a name follows.</summary>
    /// <remarks>If none does, an error takes its place in the tree.</remarks>
    public bool ToName()
    {
        Lexeme next = Tokens.Peek();
        bool standsForName = (AfterName | TokenKind.Becomes).Contains(next.Kind);
        bool precedesName = Tokens.IsName(next) && Tokens.LineOf(next) == Tokens.LineOf(Tokens.Previous);
        if (!Tokens.At(AfterName | TokenKind.EndOfFile) && (standsForName || precedesName))
        {
            OneToken();
            if (precedesName && Tokens.AtName)
                return true;
        }

        context.Tree.AddError();
        return false;
    }
}
