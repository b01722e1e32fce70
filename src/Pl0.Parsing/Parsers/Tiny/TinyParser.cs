using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>TINY's programs, declarations and statements.</summary>
internal sealed class TinyParser(ParseContext context)
{
    private readonly TinyExpressionParser _expressions = new(context);

    private TokenReader Tokens => context.Tokens;

    private TreeBuilder Tree => context.Tree;

    private TinyRecovery Recovery => new(context);

    // program = "PROGRAM" [";"] {variables} "BEGIN" statements "END" ["."]
    public void ParseProgram()
    {
        Mark block = Tree.Open();
        Tokens.Expect(TokenKind.Program, "at the start of the program");
        Tokens.Accept(TokenKind.Semicolon);
        while (Tokens.At(TokenKind.Var) || Recovery.FindVariables())
            ParseVariables();

        Lexeme begin = Tokens.Current;
        Tokens.Expect(TokenKind.Begin, "after the declarations");
        ParseStatements(TokenKind.End);
        Tokens.ExpectCloser(TokenKind.End, begin, "'BEGIN'");
        Recovery.CheckEndOfProgram(this);
        Tree.Close(block, SyntaxKind.Block);
        if (Tokens.At(TokenKind.Period))
            Tokens.TakeFinalPeriod();
    }

    // variables = "VAR" variable {"," variable} [";"]
    public void ParseVariables()
    {
        Tokens.Advance();
        do
            ParseVariable();
        while (Tokens.Accept(TokenKind.Comma) || Recovery.VariablesGoOn());
        Tokens.Accept(TokenKind.Semicolon);
    }

    // statements = {statement [";"]}
    public void ParseStatements(TokenSet follow)
    {
        while (!Tokens.At(follow) && !Tokens.AtEndOfProgram)
        {
            context.Errors.BeginPhrase();
            if (Recovery.MendStatementKeyword(follow))
                continue;
            ParseStatement(follow);
            Tokens.Accept(TokenKind.Semicolon);
        }
    }

    // variable = name ["=" ["-"] number]
    private void ParseVariable()
    {
        context.Errors.BeginPhrase();
        Mark start = Tree.Open();
        _expressions.Names.ParseDeclaredName("a variable");
        if (Tokens.Accept(TokenKind.Equal))
        {
            Recovery.CheckInitialValue();
            _expressions.ParseFactor();
        }

        Tree.Close(start, SyntaxKind.Variable);
    }

    // statement = assignment | if | while | read | write
    private void ParseStatement(TokenSet follow)
    {
        switch (Tokens.Current.Kind)
        {
            case TokenKind.Name:
                ParseAssignment();
                break;
            case TokenKind.If:
                ParseIf(follow);
                break;
            case TokenKind.While:
                ParseWhile(follow);
                break;
            case TokenKind.Read:
                ParseRead();
                break;
            case TokenKind.Write:
                ParseWrite();
                break;
            default:
                Recovery.NoStatement(follow, this);
                break;
        }
    }

    // assignment = place "=" logic
    private void ParseAssignment()
    {
        Mark start = Tree.Open();
        _expressions.Names.ParsePlace();
        _expressions.Names.ParseAssignedValue(TokenKind.Semicolon);
        Tree.Close(start, SyntaxKind.Assignment);
    }

    // if = "IF" logic statements ["ELSE" statements] "ENDIF"
    private void ParseIf(TokenSet follow)
    {
        context.Nesting.EnterStatement();
        Lexeme keyword = Tokens.Take();
        Mark start = Tree.Open(keyword);
        _expressions.ParseExpression();
        ParseBody(follow | TokenKind.Else | TokenKind.EndIf);
        if (Tokens.Accept(TokenKind.Else))
            ParseBody(follow | TokenKind.EndIf);
        Tokens.ExpectCloser(TokenKind.EndIf, keyword, "'IF'");
        Tree.Close(start, SyntaxKind.If);
        context.Nesting.LeaveStatement();
    }

    // while = "WHILE" logic statements "ENDWHILE"
    private void ParseWhile(TokenSet follow)
    {
        context.Nesting.EnterStatement();
        Lexeme keyword = Tokens.Take();
        Mark start = Tree.Open(keyword);
        _expressions.ParseExpression();
        ParseBody(follow | TokenKind.EndWhile);
        Tokens.ExpectCloser(TokenKind.EndWhile, keyword, "'WHILE'");
        Tree.Close(start, SyntaxKind.While);
        context.Nesting.LeaveStatement();
    }

    /// <summary>The statements that another governs, as one node.</summary>
    private void ParseBody(TokenSet follow)
    {
        Mark start = Tree.Open();
        ParseStatements(follow);
        Tree.Close(start, SyntaxKind.Compound);
    }

    // read = "READ" "(" place {"," place} ")"
    private void ParseRead()
    {
        Mark start = Tree.Open();
        Tree.AddLeaf(SyntaxKind.Keyword, Tokens.Take());
        Tokens.Expect(TokenKind.LeftParenthesis, "after 'READ'");
        do
            _expressions.Names.ParseTarget("to read into");
        while (Tokens.Accept(TokenKind.Comma));
        Tokens.Expect(TokenKind.RightParenthesis, "after the variables of 'READ'");
        Tree.Close(start, SyntaxKind.Read);
    }

    // write = "WRITE" "(" logic {"," logic} ")"
    private void ParseWrite()
    {
        Mark start = Tree.Open();
        Tree.AddLeaf(SyntaxKind.Keyword, Tokens.Take());
        Tokens.Expect(TokenKind.LeftParenthesis, "after 'WRITE'");
        do
            _expressions.ParseExpression();
        while (Tokens.Accept(TokenKind.Comma));
        Tokens.Expect(TokenKind.RightParenthesis, "after the values of 'WRITE'");
        Tree.Close(start, SyntaxKind.WriteLines);
    }
}
