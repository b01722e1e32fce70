using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>SW's statements.</summary>
/// <param name="context">The state of the parse.</param>
/// <param name="expressions">Parses the expressions in them.</param>
/// <param name="declarations">Parses a declaration that has strayed among them.</param>
internal sealed class SwStatementParser(ParseContext context, SwExpressionParser expressions, SwParser declarations)
{
    private TokenReader Tokens => context.Tokens;

    private TreeBuilder Tree => context.Tree;

    private SwStatementRecovery Recovery => new(context);

    // statements = {statement ";"}, where the ";" may be left out after a "}"
    public void ParseStatements(TokenSet follow)
    {
        while (!Recovery.AtEndOfStatements(follow))
        {
            context.Errors.BeginPhrase();
            if (Recovery.MendStatementKeyword(follow))
                continue;
            if (!Tokens.At(SwSymbols.StatementStarts | TokenKind.Name))
            {
                Recovery.NoStatement(follow, declarations, this);
                continue;
            }

            ParseStatement(follow);
            if (!Tokens.Accept(TokenKind.Semicolon) && Tokens.Previous.Kind != TokenKind.RightBrace)
                Recovery.NoSemicolon();
        }
    }

    // body = "{" statements "}"
    public void ParseBody(string purpose, string construct, TokenSet follow)
    {
        Lexeme brace = Tokens.Current;
        Mark start = Tree.Open();
        Tokens.Expect(TokenKind.LeftBrace, purpose);
        ParseStatements(follow | TokenKind.RightBrace);
        Tokens.ExpectCloser(TokenKind.RightBrace, brace, construct);
        Tree.Close(start, SyntaxKind.Compound);
    }

    // statement = assignment | call | conversion | read | print | return | "break" | "continue" | "exit" | structured
    private void ParseStatement(TokenSet follow)
    {
        switch (Tokens.Current.Kind)
        {
            case TokenKind.Name:
                ParseAssignment();
                break;
            case TokenKind.Call:
                expressions.ParseCall();
                break;
            case TokenKind.ToInt or TokenKind.ToFloat:
                expressions.ParseConversion();
                break;
            case TokenKind.Read:
                ParseRead();
                break;
            case TokenKind.Write:
                ParsePrint();
                break;
            case TokenKind.Return:
                ParseReturn();
                break;
            case TokenKind.Break:
                Tree.Close(Tree.Open(Tokens.Take()), SyntaxKind.Break);
                break;
            case TokenKind.Continue:
                Tree.Close(Tree.Open(Tokens.Take()), SyntaxKind.Continue);
                break;
            case TokenKind.Exit:
                Tree.Close(Tree.Open(Tokens.Take()), SyntaxKind.Exit);
                break;
            default:
                ParseStructured(follow);
                break;
        }
    }

    // structured = if | while | repeat | for | switch
    private void ParseStructured(TokenSet follow)
    {
        context.Nesting.EnterStatement();
        if (Tokens.At(TokenKind.If))
            ParseIf(follow);
        else if (Tokens.At(TokenKind.While))
            ParseWhile(follow);
        else if (Tokens.At(TokenKind.Repeat))
            ParseRepeat(follow);
        else if (Tokens.At(TokenKind.For))
            ParseFor(follow);
        else if (Tokens.At(TokenKind.Switch))
            ParseSwitch(follow);
        context.Nesting.LeaveStatement();
    }

    // assignment = place ("=" expression | "++" | "--")
    private void ParseAssignment()
    {
        Mark start = Tree.Open();
        expressions.ParsePlaceOrStep();
        if (Tree.LastKind is not (SyntaxKind.Name or SyntaxKind.Element or SyntaxKind.Member))
            return;
        expressions.Names.ParseAssignedValue(TokenKind.Semicolon);
        Tree.Close(start, SyntaxKind.Assignment);
    }

    // read = "read" "(" place ")"
    private void ParseRead()
    {
        Mark start = Tree.Open();
        Tree.AddLeaf(SyntaxKind.Keyword, Tokens.Take());
        Tokens.Expect(TokenKind.LeftParenthesis, "after 'read'");
        expressions.Names.ParseTarget("to read into");
        Tokens.Expect(TokenKind.RightParenthesis, "after the one variable of 'read'");
        Tree.Close(start, SyntaxKind.Read);
    }

    // print = "print" "(" expression ")"
    private void ParsePrint()
    {
        Mark start = Tree.Open();
        Tree.AddLeaf(SyntaxKind.Keyword, Tokens.Take());
        Tokens.Expect(TokenKind.LeftParenthesis, "after 'print'");
        expressions.ParseExpression();
        Tokens.Expect(TokenKind.RightParenthesis, "after the one value of 'print'");
        Tree.Close(start, SyntaxKind.WriteLines);
    }

    // return = "return" expression
    private void ParseReturn()
    {
        Mark start = Tree.Open(Tokens.Take());
        expressions.ParseExpression();
        Tree.Close(start, SyntaxKind.Return);
    }

    // if = "if" condition body ["else" body]
    private void ParseIf(TokenSet follow)
    {
        Mark start = Tree.Open(Tokens.Take());
        expressions.ParseCondition();
        ParseBody("to open the body of 'if'", "body of 'if'", follow | TokenKind.Else);
        Recovery.MendElse();
        if (Tokens.Accept(TokenKind.Else))
        {
            if (Recovery.MendElseIf())
                ParseStructured(follow);
            else
                ParseBody("to open the body of 'else'", "body of 'else'", follow);
        }

        Tree.Close(start, SyntaxKind.If);
    }

    // while = "while" condition body
    private void ParseWhile(TokenSet follow)
    {
        Mark start = Tree.Open(Tokens.Take());
        expressions.ParseCondition();
        ParseBody("to open the body of 'while'", "body of 'while'", follow);
        Tree.Close(start, SyntaxKind.While);
    }

    // repeat = "repeat" body "while" condition
    private void ParseRepeat(TokenSet follow)
    {
        Mark start = Tree.Open(Tokens.Take());
        ParseBody("to open the body of 'repeat'", "body of 'repeat'", follow | TokenKind.While);
        context.Errors.BeginPhrase();
        if (!Recovery.ExcuseLostWhile())
        {
            Tokens.Expect(TokenKind.While, "and a condition after the body of 'repeat'");
            expressions.ParseCondition();
        }

        Tree.Close(start, SyntaxKind.RepeatWhile);
    }

    // for = "for" name "in" sum "..." sum body
    private void ParseFor(TokenSet follow)
    {
        Mark start = Tree.Open(Tokens.Take());
        if (Recovery.RefuseLoopHeadingOfC())
        {
            ParseBody("to open the body of 'for'", "body of 'for'", follow);
            return;
        }

        expressions.Names.ParseTarget("after 'for'");
        Tokens.Expect(TokenKind.In, "after the variable of 'for'");
        expressions.ParseSum();
        Tokens.Expect(TokenKind.Ellipsis, "between the bounds of 'for'");
        expressions.ParseSum();
        ParseBody("to open the body of 'for'", "body of 'for'", follow);
        Tree.Close(start, SyntaxKind.ForIn);
    }

    // switch = "switch" expression "{" {arm} "}", where the last arm and no other is the default
    private void ParseSwitch(TokenSet follow)
    {
        int guesses = context.Errors.Damage.Guesses;
        Mark start = Tree.Open(Tokens.Take());
        expressions.ParseExpression();
        Lexeme brace = Tokens.Current;
        Tokens.Expect(TokenKind.LeftBrace, "to open the arms of 'switch'");
        follow |= SwSymbols.Arms | TokenKind.RightBrace;
        if (Recovery.AtStatementsBeforeArms(follow))
            ParseStatements(follow);

        bool hasDefault = false;
        while (Tokens.At(SwSymbols.Arms))
        {
            if (hasDefault)
                context.Errors.ComplainOfStructure()?.ArmAfterDefault();
            hasDefault |= Tokens.At(TokenKind.Default);
            ParseArm(follow);
        }

        if (!hasDefault)
            Recovery.ComplainUnlessGuessedSince(guesses)?.NoDefault();
        Tokens.ExpectCloser(TokenKind.RightBrace, brace, "'switch'");
        Tree.Close(start, SyntaxKind.Switch);
    }

    // arm = ("case" number | "default") ":" statements "break" ";"
    private void ParseArm(TokenSet follow)
    {
        context.Errors.BeginPhrase();
        int guesses = context.Errors.Damage.Guesses;
        bool isCase = Tokens.At(TokenKind.Case);
        Mark start = Tree.Open(Tokens.Take());
        if (isCase)
            expressions.ParseWholeNumber("the label of a 'case'", TokenKind.Colon);
        Tokens.Expect(TokenKind.Colon, isCase ? "after the label of 'case'" : "after 'default'");

        Mark body = Tree.Open();
        ParseStatements(follow);
        if (Tree.LastKind != SyntaxKind.Break)
            Recovery.ComplainUnlessGuessedSince(guesses)?.NoBreak();
        Tree.Close(body, SyntaxKind.Compound);
        Tree.Close(start, isCase ? SyntaxKind.Case : SyntaxKind.Default);
    }
}
