using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>The guesses about a broken SW declaration or heading.</summary>
internal readonly struct SwDeclarationRecovery(ParseContext context)
{
    private TokenReader Tokens => context.Tokens;

    private ErrorReporter Errors => context.Errors;

    private Skipper Skip => new(context);

    public bool MendKeywordBeforeName(TokenSet keywords) =>
        Tokens.Peek().Kind == TokenKind.Name && new SymbolRecovery(context).MendKeyword(keywords);

    /// <summary>Whether a function starts here whose <c>func</c> is missing or misspelt.</summary>
    public bool AtBrokenHeading() => AtHeadingWithoutKeyword() || MendKeywordBeforeName(TokenKind.Function);

    /// <summary>Where a type must stand: tells whether a misspelt one does, and is now read as that.</summary>
    public bool FindType()
    {
        if (MendKeywordBeforeName(SwSymbols.Types))
            return true;
        Errors.Complain()?.NoType();
        if (Tokens.Peek().Kind == TokenKind.Name)
            Skip.OneToken();
        return false;
    }

    /// <summary>Where no ',' follows a parameter: tells whether another one does.</summary>
    public bool ParametersGoOn()
    {
        if (!Tokens.At(SwSymbols.Types))
            return false;
        Errors.Complain()?.NoComma();
        return true;
    }

    /// <summary>Reports that no ';' ends a declaration, and goes on after it.</summary>
    public void NoSemicolon()
    {
        if (Tokens.At(TokenKind.EndOfFile) || (Tokens.StartsLine && Skip.AtPlainStatement))
        {
            Errors.ComplainAndMend()?.NoDeclarationEnd();
            return;
        }

        if (Tokens.At(TokenKind.Comma))
            Errors.Complain()?.OneNamePerDeclaration();
        else if (Tokens.At(TokenKind.Equal) && context.Tree.LastKind != SyntaxKind.Constant)
            Errors.Complain()?.NoInitialValue();
        else if (Skip.AtPlainStatement)
            Errors.Complain()?.NoDeclarationEnd();
        else
            Errors.Complain()?.JunkInDeclaration();
        Skip.ToStatement(TokenKind.Semicolon);
        Tokens.Accept(TokenKind.Semicolon);
    }

    private bool AtHeadingWithoutKeyword()
    {
        if (!Tokens.At(TokenKind.Name) || context.Names.IsDeclared(Tokens.Current)
            || Tokens.Peek() is not { Kind: TokenKind.LeftParenthesis } parenthesis)
            return false;
        Lexeme inside = Tokens.After(parenthesis);
        return SwSymbols.Types.Contains(inside.Kind)
            || (inside.Kind == TokenKind.RightParenthesis && Tokens.After(inside).Kind == TokenKind.LeftBrace);
    }
}
