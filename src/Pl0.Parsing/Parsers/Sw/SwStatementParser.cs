using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>SW's statements.</summary>
internal abstract class SwStatementParser(SourceText source, CompileLimits limits) : SwExpressionParser(source, limits)
{
    protected static readonly TokenSet Types = TokenSet.Of(TokenKind.Var, TokenKind.Float, TokenKind.Bool);

    protected static readonly TokenSet DeclarationStarts = Types | TokenKind.Const | TokenKind.Function;

    private static readonly TokenSet StatementStarts = TokenSet.Of(
        TokenKind.If, TokenKind.While, TokenKind.Repeat, TokenKind.For, TokenKind.Switch, TokenKind.Read, TokenKind.Write,
        TokenKind.Return, TokenKind.Break, TokenKind.Continue, TokenKind.Exit, TokenKind.Call, TokenKind.ToInt, TokenKind.ToFloat);

    private static readonly TokenSet Arms = TokenSet.Of(TokenKind.Case, TokenKind.Default);

    private static readonly TokenSet Structure = Arms | TokenKind.LeftBrace | TokenKind.RightBrace | TokenKind.Else;

    protected sealed override TokenSet Landmarks => StatementStarts | DeclarationStarts | Structure;

    /// <summary>Reports and parses a declaration or a function that stands among statements, so that its name is known.</summary>
    protected abstract void ParseLateDeclaration();

    // statements = {statement ";"}
    protected void ParseStatements(TokenSet follow)
    {
        while (!At(follow) && !At(TokenKind.EndOfFile))
        {
            BeginPhrase();
            if (At(TokenKind.Name) && DeclarationOf(Current) == Declared.No && MendKeyword(StatementStarts | DeclarationStarts | follow))
                continue;
            if (At(DeclarationStarts))
                ParseLateDeclaration();
            else if (!At(StatementStarts) && !At(TokenKind.Name))
                SkipJunk(follow);
            else
                ParseStatementAndSemicolon(follow);
        }
    }

    private void ParseStatementAndSemicolon(TokenSet follow)
    {
        ParseStatement(follow);
        if (Accept(TokenKind.Semicolon) || Previous.Kind == TokenKind.RightBrace)
            return;

        if (At(TokenKind.EndOfFile) || (StartsLine && AtPlainStatement()))
        {
            ComplainAndMend()?.NoSemicolon();
            return;
        }

        if (AtPlainStatement())
            Complain()?.NoSemicolon();
        else
            ComplainAfterStatement();
        SkipToStatement(TokenKind.Semicolon);
        Accept(TokenKind.Semicolon);
    }

    private void ParseStatement(TokenSet follow)
    {
        switch (Current.Kind)
        {
            case TokenKind.Name:
                ParseAssignment();
                break;
            case TokenKind.Call:
                ParseCall();
                break;
            case TokenKind.ToInt or TokenKind.ToFloat:
                ParseConversion();
                break;
            case TokenKind.Read or TokenKind.Write:
                ParseInputOrOutput();
                break;
            case TokenKind.Return:
                Mark start = OpenAndAdvance();
                ParseExpression();
                Close(start, SyntaxKind.Return);
                break;
            case TokenKind.Break or TokenKind.Continue or TokenKind.Exit:
                SyntaxKind jump = At(TokenKind.Break) ? SyntaxKind.Break : At(TokenKind.Continue) ? SyntaxKind.Continue : SyntaxKind.Exit;
                Close(OpenAndAdvance(), jump);
                break;
            default:
                ParseStructured(follow);
                break;
        }
    }

    private void ParseStructured(TokenSet follow)
    {
        EnterStatement();
        if (At(TokenKind.If))
            ParseIf(follow);
        else if (At(TokenKind.While))
            ParseWhile(follow);
        else if (At(TokenKind.Repeat))
            ParseRepeat(follow);
        else if (At(TokenKind.For))
            ParseFor(follow);
        else if (At(TokenKind.Switch))
            ParseSwitch(follow);
        LeaveStatement();
    }

    // variable ("=" expression | "++" | "--")
    private void ParseAssignment()
    {
        Mark start = Open();
        ParseVariableOrStep();
        if (LastKind is not (SyntaxKind.Name or SyntaxKind.Element))
            return;
        ParseAssignedValue(TokenKind.Semicolon);
        Close(start, SyntaxKind.Assignment);
    }

    // "read" "(" variable ")" | "print" "(" expression ")"
    private void ParseInputOrOutput()
    {
        bool isInput = At(TokenKind.Read);
        Mark start = Open();
        Take(SyntaxKind.Keyword);
        Expect(TokenKind.LeftParenthesis, isInput ? "after 'read'" : "after 'print'");
        if (isInput)
            ParseTarget("to read into");
        else
            ParseExpression();
        Expect(TokenKind.RightParenthesis, isInput ? "after the one variable of 'read'" : "after the one value of 'print'");
        Close(start, isInput ? SyntaxKind.Read : SyntaxKind.WriteLines);
    }

    // "if" expression body ["else" body]
    private void ParseIf(TokenSet follow)
    {
        Mark start = OpenAndAdvance();
        ParseCondition();
        ParseBody("to open the body of 'if'", "body of 'if'", follow);
        if ((At(TokenKind.Else) || MendKeyword(TokenKind.Else)) && Accept(TokenKind.Else))
        {
            if (At(TokenKind.If))
            {
                ComplainAndMend()?.Missing(TokenKind.LeftBrace, "after 'else'; write 'else { if … }'");
                ParseStructured(follow);
            }
            else
            {
                ParseBody("to open the body of 'else'", "body of 'else'", follow);
            }
        }

        Close(start, SyntaxKind.If);
    }

    // "while" expression body
    private void ParseWhile(TokenSet follow)
    {
        Mark start = OpenAndAdvance();
        ParseCondition();
        ParseBody("to open the body of 'while'", "body of 'while'", follow);
        Close(start, SyntaxKind.While);
    }

    // "repeat" body "while" expression
    private void ParseRepeat(TokenSet follow)
    {
        Mark start = OpenAndAdvance();
        ParseBody("to open the body of 'repeat'", "body of 'repeat'", follow);
        BeginPhrase();
        if (At(TokenKind.While) || !Damage.StructureIsInDoubt)
        {
            Expect(TokenKind.While, "and a condition after the body of 'repeat'");
            ParseCondition();
        }
        else
        {
            Complain();
            AddError();
        }

        Close(start, SyntaxKind.RepeatWhile);
    }

    // "for" name "in" sum "..." sum body
    private void ParseFor(TokenSet follow)
    {
        Mark start = OpenAndAdvance();
        if (RefuseLoopHeadingOfC())
        {
            ParseBody("to open the body of 'for'", "body of 'for'", follow);
            return;
        }

        ParseTarget("after 'for'");
        Expect(TokenKind.In, "after the variable of 'for'");
        ParseSum();
        Expect(TokenKind.Ellipsis, "between the bounds of 'for'");
        ParseSum();
        ParseBody("to open the body of 'for'", "body of 'for'", follow);
        Close(start, SyntaxKind.ForIn);
    }

    // "switch" expression "{" {"case" number ":" arm} "default" ":" arm "}"
    private void ParseSwitch(TokenSet follow)
    {
        int guesses = Damage.Guesses;
        Mark start = OpenAndAdvance();
        ParseExpression();
        Lexeme brace = Current;
        Expect(TokenKind.LeftBrace, "to open the arms of 'switch'");
        follow |= Arms | TokenKind.RightBrace;
        if (!At(follow) && !MendKeyword(Arms))
        {
            Complain()?.InPlaceOf(TokenKind.Case, "to start an arm of 'switch'");
            ParseStatements(follow);
        }

        bool hasDefault = false;
        while (At(Arms))
        {
            if (hasDefault)
                ComplainOfStructure()?.ArmAfterDefault();
            hasDefault |= At(TokenKind.Default);
            ParseArm(follow);
        }

        if (!hasDefault && Damage.Guesses == guesses)
            ComplainAndMend()?.NoDefault();
        ExpectCloser(TokenKind.RightBrace, brace, "'switch'");
        Close(start, SyntaxKind.Switch);
    }

    // ("case" number | "default") ":" statements "break" ";"
    private void ParseArm(TokenSet follow)
    {
        BeginPhrase();
        int guesses = Damage.Guesses;
        bool isCase = At(TokenKind.Case);
        Mark start = OpenAndAdvance();
        if (isCase)
            ParseWholeNumber("the label of a 'case'", TokenKind.Colon);
        Expect(TokenKind.Colon, isCase ? "after the label of 'case'" : "after 'default'");

        Mark body = Open();
        ParseStatements(follow);
        if (LastKind != SyntaxKind.Break && Damage.Guesses == guesses)
            ComplainAndMend()?.NoBreak();
        Close(body, SyntaxKind.Compound);
        Close(start, isCase ? SyntaxKind.Case : SyntaxKind.Default);
    }

    private void ParseCondition()
    {
        ParseExpression(isCondition: true);
        if (AtFactor && !AtPlainStatement())
            Complain()?.NoRelation();
    }

    // body = "{" statements "}"
    private void ParseBody(string purpose, string construct, TokenSet follow)
    {
        Lexeme brace = Current;
        Mark start = Open();
        Expect(TokenKind.LeftBrace, purpose);
        ParseStatements(follow | TokenKind.RightBrace);
        ExpectCloser(TokenKind.RightBrace, brace, construct);
        Close(start, SyntaxKind.Compound);
    }

    /// <summary>Passes what starts no statement. Statements in stray braces are parsed, so that the braces stay in balance.</summary>
    private void SkipJunk(TokenSet follow)
    {
        SyntaxErrors? errors = At(Structure) ? ComplainOfStructure() : Complain();
        if (LastKind == SyntaxKind.Function)
            errors?.JunkAfterRoutine();
        else if (At(TokenKind.RightBrace))
            errors?.JunkAfterMainBody();
        else
            errors?.NoStatement();

        if (At(TokenKind.LeftBrace))
        {
            EnterStatement();
            ParseBody("to open the block", "block", follow);
            LeaveStatement();
        }
        else
        {
            Skip();
            SkipToStatement(TokenKind.Semicolon);
        }

        Accept(TokenKind.Semicolon);
    }
}
