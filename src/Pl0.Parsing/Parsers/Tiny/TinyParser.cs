using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>The whole grammar of TINY.</summary>
internal sealed class TinyParser(SourceText source, CompileLimits limits)
    : ExpressionParser(source, Language.Tiny, limits, MultiplyingOperators, FactorStarts)
{
    private static readonly TokenSet MultiplyingOperators = TokenSet.Of(TokenKind.Star, TokenKind.Slash);

    private static readonly TokenSet FactorStarts = Signs | TokenKind.Integer | TokenKind.Real | TokenKind.LeftParenthesis;

    private static readonly TokenSet StatementStarts = TokenSet.Of(TokenKind.If, TokenKind.While, TokenKind.Read, TokenKind.Write);

    private static readonly TokenSet Closers = TokenSet.Of(TokenKind.Else, TokenKind.EndIf, TokenKind.EndWhile, TokenKind.End);

    protected override TokenSet Landmarks => StatementStarts | Closers | TokenKind.Var | TokenKind.Begin;

    protected override TokenKind Becomes => TokenKind.Equal;

    // program = "PROGRAM" [";"] {"VAR" variable {"," variable} [";"]} "BEGIN" block "END" ["."]
    protected override void ParseProgram()
    {
        Mark block = Open();
        Expect(TokenKind.Program, "at the start of the program");
        Accept(TokenKind.Semicolon);
        ParseDeclarations();

        Lexeme begin = Current;
        Expect(TokenKind.Begin, "after the declarations");
        ParseStatements(TokenKind.End);
        ExpectCloser(TokenKind.End, begin, "'BEGIN'");
        while (!At(TokenKind.Period) && !At(TokenKind.EndOfFile))
        {
            ComplainOfStructure()?.JunkAfterMainBody();
            ParseStatements(TokenKind.End);
            Accept(TokenKind.End);
        }

        Close(block, SyntaxKind.Block);
        if (At(TokenKind.Period))
            AcceptFinalPeriod();
    }

    // logic = conjunct {("|" | "~") conjunct}
    protected override void ParseExpression()
    {
        Mark start = Open();
        ParseConjunct();
        if (!At(TokenKind.Bar) && !At(TokenKind.Tilde))
            return;
        while (At(TokenKind.Bar) || At(TokenKind.Tilde))
        {
            TakeOperator();
            ParseConjunct();
        }

        Close(start, SyntaxKind.Chain);
    }

    // factor = ["+" | "-"] (name | number | "(" logic ")")
    protected override void ParseFactor()
    {
        if (!At(Signs))
        {
            ParseUnsignedFactor();
        }
        else if (!TryParseSmallestInteger())
        {
            Mark start = Open();
            SyntaxKind sign = ParseSign();
            ParseUnsignedFactor();
            Close(start, sign);
        }
    }

    private void ParseDeclarations()
    {
        while (!At(TokenKind.Begin) && !At(StatementStarts | Closers) && !At(TokenKind.EndOfFile))
        {
            if (At(TokenKind.Var) || MendKeyword(TokenKind.Var))
            {
                ParseVariables();
            }
            else if (MendKeyword(TokenKind.Begin, isRequired: true) || (At(TokenKind.Name) && DeclarationOf(Current) != Declared.No))
            {
                return;
            }
            else
            {
                Complain()?.InPlaceOf(TokenKind.Begin, "(or 'VAR')");
                Skip();
            }
        }
    }

    // "VAR" variable {"," variable} [";"]
    private void ParseVariables()
    {
        Advance();
        do
            ParseVariableDeclaration();
        while (Accept(TokenKind.Comma) || RecoverComma());
        Accept(TokenKind.Semicolon);
    }

    // variable = name ["=" ["-"] number]
    private void ParseVariableDeclaration()
    {
        BeginPhrase();
        Mark start = Open();
        ParseDeclaredName("a variable");
        if (Accept(TokenKind.Equal))
        {
            if ((At(TokenKind.Minus) ? Peek() : Current).Kind != TokenKind.Integer)
                Complain()?.NoNumber("an initial value");
            ParseFactor();
        }

        Close(start, SyntaxKind.Variable);
    }

    private bool RecoverComma()
    {
        if (!At(TokenKind.Name) || StartsLine || DeclarationOf(Current) != Declared.No || MendKeyword(TokenSet.Of(TokenKind.Var, TokenKind.Begin)))
            return false;
        Complain()?.NoComma();
        return true;
    }

    // block = {statement [";"]}
    private void ParseStatements(TokenSet follow)
    {
        while (!At(follow) && !AtEndOfProgram)
        {
            BeginPhrase();
            if (At(TokenKind.Name) && DeclarationOf(Current) == Declared.No && MendKeyword(StatementStarts | follow))
                continue;
            ParseStatement(follow);
            Accept(TokenKind.Semicolon);
        }
    }

    private void ParseStatement(TokenSet follow)
    {
        switch (Current.Kind)
        {
            case TokenKind.Name:
                Mark start = Open();
                Take(SyntaxKind.Name);
                ParseAssignedValue(TokenKind.Semicolon);
                Close(start, SyntaxKind.Assignment);
                break;
            case TokenKind.If or TokenKind.While:
                EnterStatement();
                ParseIfOrWhile(follow);
                LeaveStatement();
                break;
            case TokenKind.Read or TokenKind.Write:
                ParseInputOrOutput();
                break;
            case TokenKind.Var:
                ComplainOfStructure()?.LateDeclaration();
                ParseVariables();
                break;
            default:
                SkipJunk(follow);
                break;
        }
    }

    /// <summary>Reports and passes what starts no statement.</summary>
    private void SkipJunk(TokenSet follow)
    {
        if (At(TokenKind.EndIf) && follow.Contains(TokenKind.EndWhile))
            ComplainOfStructure()?.InPlaceOf(TokenKind.EndWhile, "to close the 'WHILE'");
        else if (At(TokenKind.EndWhile) && follow.Contains(TokenKind.EndIf))
            ComplainOfStructure()?.InPlaceOf(TokenKind.EndIf, "to close the 'IF'");
        else if (StartsLine || At(Landmarks) || Previous.Kind is TokenKind.Semicolon or TokenKind.Begin)
            (At(Landmarks) ? ComplainOfStructure() : Complain())?.NoStatement();
        else
            ComplainAfterStatement();
        Skip();
        SkipToStatement(TokenKind.Semicolon);
    }

    // "IF" logic block ["ELSE" block] "ENDIF" | "WHILE" logic block "ENDWHILE"
    private void ParseIfOrWhile(TokenSet follow)
    {
        Lexeme keyword = Current;
        Mark start = OpenAndAdvance();
        ParseExpression();
        if (keyword.Kind == TokenKind.While)
        {
            ParseBody(follow | TokenKind.EndWhile);
            ExpectCloser(TokenKind.EndWhile, keyword, "'WHILE'");
            Close(start, SyntaxKind.While);
            return;
        }

        ParseBody(follow | TokenKind.Else | TokenKind.EndIf);
        if (Accept(TokenKind.Else))
            ParseBody(follow | TokenKind.EndIf);
        ExpectCloser(TokenKind.EndIf, keyword, "'IF'");
        Close(start, SyntaxKind.If);
    }

    private void ParseBody(TokenSet follow)
    {
        Mark start = Open();
        ParseStatements(follow);
        Close(start, SyntaxKind.Compound);
    }

    // "READ" "(" name {"," name} ")" | "WRITE" "(" logic {"," logic} ")"
    private void ParseInputOrOutput()
    {
        bool isInput = At(TokenKind.Read);
        Mark start = Open();
        Take(SyntaxKind.Keyword);
        Expect(TokenKind.LeftParenthesis, isInput ? "after 'READ'" : "after 'WRITE'");
        do
        {
            if (isInput)
                ParseTarget("to read into");
            else
                ParseExpression();
        }
        while (Accept(TokenKind.Comma));
        Expect(TokenKind.RightParenthesis, isInput ? "after the variables of 'READ'" : "after the values of 'WRITE'");
        Close(start, isInput ? SyntaxKind.Read : SyntaxKind.WriteLines);
    }

    // conjunct = negation {"&" negation}
    private void ParseConjunct()
    {
        Mark start = Open();
        ParseNegation();
        if (!At(TokenKind.Ampersand))
            return;
        while (At(TokenKind.Ampersand))
        {
            TakeOperator();
            ParseNegation();
        }

        Close(start, SyntaxKind.Chain);
    }

    // negation = ["!"] expression [relation expression]
    private void ParseNegation()
    {
        Mark start = Open();
        bool isNegated = Accept(TokenKind.Exclamation);
        Mark comparison = Open();
        ParseSum();
        if (At(TokenKind.EqualEqual))
            ComplainAndMend()?.WrongRelation(Current.Span, TokenKind.Equal);
        if (At(Relations) || (At(TokenKind.Exclamation) && Peek().Kind == TokenKind.Equal))
        {
            TakeRelation();
            ParseSum();
            Close(comparison, SyntaxKind.Comparison);
            RefuseSecondRelation();
        }

        if (isNegated)
            Close(start, SyntaxKind.Complement);
    }

    // expression = term {("+" | "-") term}
    private void ParseSum()
    {
        Mark start = Open();
        ParseTerm();
        ContinueSum(start);
    }

    private void ParseUnsignedFactor()
    {
        if (At(TokenKind.Name))
        {
            Take(SyntaxKind.Name);
        }
        else if (At(TokenKind.Integer))
        {
            ParseInteger();
        }
        else if (At(TokenKind.LeftParenthesis))
        {
            ParseParenthesized();
        }
        else
        {
            // Recovery may come back here by way of a sign, so a run of signs counts as nesting.
            EnterBrackets();
            RecoverFactor();
            LeaveBrackets();
        }
    }
}
