using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>PL/0's statements.</summary>
internal abstract class Pl0StatementParser(SourceText source, CompileLimits limits) : Pl0ExpressionParser(source, limits)
{
    protected static readonly TokenSet StatementStarts = TokenSet.Of(
        TokenKind.Call, TokenKind.Begin, TokenKind.If, TokenKind.While, TokenKind.Repeat, TokenKind.For, TokenKind.Return,
        TokenKind.Read, TokenKind.Write, TokenKind.Question, TokenKind.Exclamation);

    protected static readonly TokenSet DeclarationStarts = TokenSet.Of(TokenKind.Const, TokenKind.Var, TokenKind.Int, TokenKind.Procedure, TokenKind.Function);

    private static readonly TokenSet StatementEnds = TokenSet.Of(
        TokenKind.Semicolon, TokenKind.End, TokenKind.Else, TokenKind.Until, TokenKind.Period, TokenKind.EndOfFile);

    protected sealed override TokenSet Landmarks => StatementStarts | DeclarationStarts | TokenKind.End | TokenKind.Else | TokenKind.Until;

    protected bool AtStatementEnd => At(StatementEnds) && !IsUsedAsName();

    /// <summary>Parses a declaration that stands among statements, so that its names are known.</summary>
    protected abstract void ParseDeclaration();

    protected void ParseStatement(TokenSet follow)
    {
        BeginPhrase();
        switch (Current.Kind)
        {
            case TokenKind.Name:
                ParseAssignmentOrCall(follow);
                break;
            case TokenKind.Read or TokenKind.Write when Peek().Kind is not (TokenKind.Becomes or TokenKind.LeftBracket):
            case TokenKind.Question or TokenKind.Exclamation:
                ParseInputOrOutput();
                break;
            case TokenKind.Call:
                ParseCall();
                break;
            case TokenKind.Begin or TokenKind.If or TokenKind.While:
            case TokenKind.Repeat or TokenKind.For when !IsUsedAsName():
                ParseStructured(follow);
                break;
            case TokenKind.Return when !IsUsedAsName():
                ParseReturn();
                break;
            default:
                ParseUnusualStatement(follow);
                break;
        }
    }

    /// <summary>Parses the statement that a routine or another statement governs. Its <c>begin</c> is no level of nesting of its own.</summary>
    protected void ParseBody(TokenSet follow)
    {
        if (At(TokenKind.Begin))
            ParseCompound(follow);
        else
            ParseStatement(follow);
    }

    // statement {";" statement}
    protected void ParseStatements(TokenKind closer, TokenSet follow)
    {
        follow |= closer;
        do
            ParseStatement(follow);
        while (Accept(TokenKind.Semicolon) || (!At(closer) && RecoverBetweenStatements(closer, follow)));
    }

    private void ParseStructured(TokenSet follow)
    {
        EnterStatement();
        if (At(TokenKind.Begin))
            ParseCompound(follow);
        else if (At(TokenKind.If))
            ParseIf(follow);
        else if (At(TokenKind.While))
            ParseWhile(follow);
        else if (At(TokenKind.Repeat))
            ParseRepeat(follow);
        else if (At(TokenKind.For))
            ParseFor(follow);
        else
            AddError(); // The nesting limit has ended the parse.
        LeaveStatement();
    }

    // variable ":=" expression | name arguments
    private void ParseAssignmentOrCall(TokenSet follow)
    {
        if (DeclarationOf(Current) == Declared.No && Peek().Kind != TokenKind.LeftParenthesis
            && MendKeyword(StatementStarts | follow | TokenKind.Else))
        {
            ParseStatement(follow);
            return;
        }

        Mark start = Open();
        ParseVariableOrCall();
        if (LastKind == SyntaxKind.Call)
            return;
        ParseAssignedValue(StatementEnds);
        Close(start, SyntaxKind.Assignment);
        if (At(Relations))
            Complain()?.RelationInValue();
    }

    // "call" name [arguments]
    private void ParseCall()
    {
        Mark start = OpenAndAdvance();
        ParseCallee();
        if (At(TokenKind.LeftParenthesis))
            ParseArguments();
        Close(start, SyntaxKind.Call);
    }

    // "begin" statement {";" statement} "end"
    private void ParseCompound(TokenSet follow)
    {
        Lexeme begin = Current;
        Mark start = OpenAndAdvance();
        ParseStatements(TokenKind.End, follow);
        ExpectCloser(TokenKind.End, begin, "'begin'");
        Close(start, SyntaxKind.Compound);
    }

    // "if" condition "then" statement [[";"] "else" statement]
    private void ParseIf(TokenSet follow)
    {
        Mark start = Open();
        bool hasElse;
        do
        {
            BeginPhrase();
            Advance();
            ParseCondition();
            Expect(TokenKind.Then, "after the condition of 'if'");
            ParseBody(follow);
            hasElse = AcceptElse();
        }
        while (hasElse && At(TokenKind.If));

        if (hasElse)
            ParseBody(follow);
        Close(start, SyntaxKind.If);
    }

    private bool AcceptElse()
    {
        if (At(TokenKind.Semicolon) && Peek() is { Kind: TokenKind.Else } word
            && After(word).Kind is not (TokenKind.Becomes or TokenKind.LeftBracket or TokenKind.LeftParenthesis))
            Advance();

        return (At(TokenKind.Else) || (At(TokenKind.Name) && Peek().Kind != TokenKind.LeftParenthesis && MendKeyword(TokenKind.Else))) && Accept(TokenKind.Else);
    }

    // "while" condition "do" statement
    private void ParseWhile(TokenSet follow)
    {
        Mark start = OpenAndAdvance();
        ParseCondition();
        Expect(TokenKind.Do, "after the condition of 'while'");
        ParseBody(follow);
        Close(start, SyntaxKind.While);
    }

    // "repeat" statement {";" statement} "until" condition
    private void ParseRepeat(TokenSet follow)
    {
        Lexeme repeat = Current;
        Mark start = OpenAndAdvance();
        Mark body = Open();
        ParseStatements(TokenKind.Until, follow);
        Close(body, SyntaxKind.Compound);

        bool isClosed = At(TokenKind.Until);
        BeginPhrase();
        ExpectCloser(TokenKind.Until, repeat, "'repeat'");
        if (isClosed)
            ParseCondition();
        else
            AddError();
        Close(start, SyntaxKind.RepeatUntil);
    }

    // "for" name ":=" expression ("to" | "downto") expression "do" statement
    private void ParseFor(TokenSet follow)
    {
        Mark start = OpenAndAdvance();
        if (RefuseLoopHeadingOfC())
        {
            Accept(TokenKind.Do);
            ParseBody(follow);
            return;
        }

        ParseTarget("after 'for'");
        Expect(TokenKind.Becomes, "after the variable of 'for'");
        ParseExpression();
        MendKeyword(TokenKind.DownTo, isRequired: true);
        bool countsDown = Accept(TokenKind.DownTo);
        if (!countsDown)
            Expect(TokenKind.To, "(or 'downto') after the first value of 'for'");
        ParseExpression();
        Expect(TokenKind.Do, "after the bound of 'for'");
        ParseBody(follow);
        Close(start, countsDown ? SyntaxKind.ForDownTo : SyntaxKind.ForTo);
    }

    // "return" [expression]
    private void ParseReturn()
    {
        Mark start = OpenAndAdvance();
        if (AtOptionalOperand())
            ParseExpression();
        Close(start, SyntaxKind.Return);
    }

    // ("read" | …) (targets | "(" targets ")") | ("write" | …) [items | "(" [items] ")"]
    private void ParseInputOrOutput()
    {
        bool isInput = At(TokenKind.Read) || At(TokenKind.Question);
        Mark start = Open();
        Take(SyntaxKind.Keyword);
        if (At(TokenKind.LeftParenthesis))
            ParseItemsInParentheses(isInput);
        else if (isInput)
            ParseTargets();
        else if (AtOptionalOperand() || At(TokenKind.Text))
            ParseItems();
        Close(start, isInput ? SyntaxKind.Read : SyntaxKind.Write);
    }

    // targets = variable {"," variable}
    private void ParseTargets()
    {
        do
            ParseTarget("to read into");
        while (Accept(TokenKind.Comma));
    }

    // Targets are parsed as items here, for the word may name a routine. The binder tells which.
    private void ParseItemsInParentheses(bool isInput)
    {
        Mark first = OpenAndAdvance();
        bool isOneValue = !At(TokenKind.RightParenthesis) && ParseItems() == 1 && LastKind != SyntaxKind.Text;
        Expect(TokenKind.RightParenthesis, isInput ? "after the variables to read" : "after the items to write");
        if (isInput || !isOneValue || !(At(Signs) || At(Multiplying) || At(TokenKind.Comma)))
            return;

        // As in 'write (a + b) * c': the parentheses were only the start of the first item.
        Close(first, SyntaxKind.Parenthesized);
        ContinueTerm(first);
        ContinueSum(first);
        if (Accept(TokenKind.Comma))
            ParseItems();
    }

    // items = (expression | string) {"," (expression | string)}
    private int ParseItems()
    {
        int count = 0;
        do
        {
            if (At(TokenKind.Text))
                Take(SyntaxKind.Text);
            else
                ParseExpression();
            count++;
        }
        while (Accept(TokenKind.Comma));
        return count;
    }

    private bool AtOptionalOperand() => AtFactor && (Current.Kind is TokenKind.Else or TokenKind.Until
        ? IsUsedAsOperand()
        : !(IsName(Current) && Peek().Kind == TokenKind.Becomes));

    /// <summary>The empty statement, one that starts with an unreserved keyword as a name, or a mistake.</summary>
    private void ParseUnusualStatement(TokenSet follow)
    {
        if (IsUsedAsName())
        {
            ParseAssignmentOrCall(follow);
        }
        else if (At(StatementEnds) || At(DeclarationStarts))
        {
            Close(Open(), SyntaxKind.Empty);
        }
        else
        {
            Complain()?.NoStatement();
            Skip();
            SkipToStatement(StatementEnds);
            AddError();
        }
    }

    /// <summary>Where neither ';' nor the end of the list follows a statement: tells whether the list goes on.</summary>
    private bool RecoverBetweenStatements(TokenKind closer, TokenSet follow)
    {
        while (true)
        {
            if (MendKeyword(closer, isRequired: true) || AtEndOfProgram || (At(follow) && AtStatementEnd) || At(TokenKind.Procedure))
                return false;
            if (At(TokenKind.Function) && !IsUsedAsName())
                return false;
            if (!At(DeclarationStarts) || IsUsedAsName())
                break;

            ComplainOfStructure()?.LateDeclaration();
            ParseDeclaration();
            if (!At(DeclarationStarts))
                return true;
        }

        if (AtStatementEnd && !At(TokenKind.Period))
            ComplainOfStructure()?.NoStatement();
        else if (!AtPlainStatement())
            ComplainAfterStatement();
        else if (StartsLine && Previous.Kind != TokenKind.End)
            ComplainAndMend()?.NoSemicolon();
        else
            Complain()?.NoSemicolon();

        if (AtStatementEnd || !AtPlainStatement())
        {
            Skip();
            SkipToStatement(StatementEnds);
            Accept(TokenKind.Semicolon);
        }

        return true;
    }
}
