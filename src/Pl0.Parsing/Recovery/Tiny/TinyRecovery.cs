using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>The guesses about a broken TINY program.</summary>
internal readonly struct TinyRecovery(ParseContext context)
{
    private TokenReader Tokens => context.Tokens;

    private ErrorReporter Errors => context.Errors;

    private Skipper Skip => new(context);

    private SymbolRecovery Symbols => new(context);

    private bool AtDeclaredName => Tokens.At(TokenKind.Name) && context.Names.IsDeclared(Tokens.Current);

    /// <summary>Passes any junk before <c>BEGIN</c>, and tells whether more variables follow it.</summary>
    public bool FindVariables()
    {
        while (!Tokens.At(TinySymbols.StatementStarts | TinySymbols.Closers | TokenKind.Begin | TokenKind.EndOfFile))
        {
            if (Tokens.At(TokenKind.Var) || Symbols.MendKeyword(TokenKind.Var))
                return true;
            if (Symbols.MendKeyword(TokenKind.Begin, isRequired: true) || AtDeclaredName)
                break;
            Errors.Complain()?.InPlaceOf(TokenKind.Begin, "(or 'VAR')");
            Skip.OneToken();
        }

        return false;
    }

    /// <summary>Where no ',' follows a variable: tells whether another one does.</summary>
    public bool VariablesGoOn()
    {
        if (!Tokens.At(TokenKind.Name) || Tokens.StartsLine || AtDeclaredName
            || Symbols.MendKeyword(TokenSet.Of(TokenKind.Var, TokenKind.Begin)))
            return false;
        Errors.Complain()?.NoComma();
        return true;
    }

    public void CheckInitialValue()
    {
        if ((Tokens.At(TokenKind.Minus) ? Tokens.Peek() : Tokens.Current).Kind != TokenKind.Integer)
            Errors.Complain()?.NoNumber("an initial value");
    }

    /// <summary>If more follows the program's <c>END</c>, parses that for its mistakes.</summary>
    public void CheckEndOfProgram(TinyParser parser)
    {
        while (!Tokens.At(TokenKind.Period) && !Tokens.At(TokenKind.EndOfFile))
        {
            Errors.ComplainOfStructure()?.JunkAfterMainBody();
            parser.ParseStatements(TokenKind.End);
            Tokens.Accept(TokenKind.End);
        }
    }

    /// <summary>
    /// Tells whether the name that starts a statement was a misspelt keyword, and is now read as that.
    /// </summary>
    public bool MendStatementKeyword(TokenSet follow) => Symbols.MendKeyword(TinySymbols.StatementStarts | follow);

    /// <summary>Reports and passes what starts no statement. Variables are parsed, so that they are known.</summary>
    public void NoStatement(TokenSet follow, TinyParser parser)
    {
        if (Tokens.At(TokenKind.Var))
        {
            Errors.ComplainOfStructure()?.LateDeclaration();
            parser.ParseVariables();
            return;
        }

        if (Tokens.At(TokenKind.EndIf) && follow.Contains(TokenKind.EndWhile))
            Errors.ComplainOfStructure()?.Confused(TokenKind.EndWhile, "to close the 'WHILE'");
        else if (Tokens.At(TokenKind.EndWhile) && follow.Contains(TokenKind.EndIf))
            Errors.ComplainOfStructure()?.Confused(TokenKind.EndIf, "to close the 'IF'");
        else if (Tokens.At(context.Grammar.Landmarks))
            Errors.ComplainOfStructure()?.NoStatement();
        else if (Tokens.StartsLine || Tokens.Previous.Kind is TokenKind.Semicolon or TokenKind.Begin)
            Errors.Complain()?.NoStatement();
        else
            new StatementRecovery(context).ComplainAfterStatement();
        Skip.OneToken();
        Skip.ToStatement(TokenKind.Semicolon);
    }

    /// <summary>After an expression: whether a relation follows, be it only another language's.</summary>
    public bool AtRelation()
    {
        if (Tokens.At(TokenKind.EqualEqual))
            Errors.ComplainAndMend()?.WrongRelation(Tokens.Current.Span, TokenKind.Equal);
        return Tokens.At(Grammar.Relations)
            || (Tokens.At(TokenKind.Exclamation) && Tokens.Peek().Kind == TokenKind.Equal);
    }

    public void NoOperand(TinyExpressionParser expressions)
    {
        // The factor may come back here by way of a sign, so a run of signs counts as nesting.
        context.Nesting.EnterBrackets();
        if (new ExpressionRecovery(context).SkipToFactor())
            expressions.ParseFactor();
        context.Nesting.LeaveBrackets();
    }
}
