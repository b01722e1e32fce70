using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>SW's programs, functions and declarations: the top of its grammar.</summary>
internal sealed class SwParser
{
    private readonly ParseContext _context;
    private readonly SwExpressionParser _expressions;
    private readonly SwStatementParser _statements;

    public SwParser(ParseContext context)
    {
        _context = context;
        _expressions = new SwExpressionParser(context);
        _statements = new SwStatementParser(context, _expressions, this);
    }

    public bool IsInFunction { get; private set; }

    private TokenReader Tokens => _context.Tokens;

    private TreeBuilder Tree => _context.Tree;

    private NameParser Names => _expressions.Names;

    private SwDeclarationRecovery Recovery => new(_context);

    // program = {declaration} {function} statements
    public void ParseProgram()
    {
        Mark block = Tree.Open();
        ParseDeclarations();
        while (Tokens.At(TokenKind.Function) || Recovery.AtBrokenHeading())
            ParseFunction();
        _statements.ParseStatements(TokenKind.EndOfFile);
        Tree.Close(block, SyntaxKind.Block);
    }

    // declaration = (constant | variable) ";"
    public void ParseDeclaration()
    {
        _context.Errors.BeginPhrase();
        if (Tokens.At(TokenKind.Const))
            ParseConstant();
        else
            ParseVariable();
        if (!Tokens.Accept(TokenKind.Semicolon))
            Recovery.NoSemicolon();
    }

    // function = "func" name "(" parameters ")" block [";"]
    public void ParseFunction()
    {
        _context.Nesting.EnterStatement();
        _context.Errors.BeginPhrase();
        (bool wasInFunction, IsInFunction) = (IsInFunction, true);
        Mark start = Tree.Open();
        if (!Tokens.Accept(TokenKind.Function))
            _context.Errors.Complain()?.NoRoutineKeyword();
        Names.ParseDeclaredName("a function", Declared.AsRoutine);
        Tokens.Expect(TokenKind.LeftParenthesis, "to open the parameters of the function");
        ParseParameters();
        Tokens.Expect(TokenKind.RightParenthesis, "to close the parameters of the function");
        ParseBlock();
        Tree.Close(start, SyntaxKind.Function);
        Tokens.Accept(TokenKind.Semicolon);
        IsInFunction = wasInFunction;
        _context.Nesting.LeaveStatement();
    }

    // block = "{" {declaration} statements "}"
    private void ParseBlock()
    {
        Lexeme brace = Tokens.Current;
        Mark start = Tree.Open();
        Tokens.Expect(TokenKind.LeftBrace, "to open the body of the function");
        ParseDeclarations();
        _statements.ParseStatements(TokenKind.RightBrace);
        Tokens.ExpectCloser(TokenKind.RightBrace, brace, "body of the function");
        Tree.Close(start, SyntaxKind.Block);
    }

    // {declaration}
    private void ParseDeclarations()
    {
        TokenSet starts = SwSymbols.Types | TokenKind.Const;
        while (Tokens.At(starts) || Recovery.MendKeywordBeforeName(starts))
            ParseDeclaration();
    }

    // constant = "const" name "=" expression
    private void ParseConstant()
    {
        Mark start = Tree.Open(Tokens.Take());
        Names.ParseDeclaredName("a constant", Declared.AsConstant);
        if (!Tokens.Accept(TokenKind.Equal))
            new DeclarationRecovery(_context).NoConstantEqual(becomesSeverity: Severity.Error);
        new DeclarationRecovery(_context).CheckConstantValue();
        _expressions.ParseExpression();
        Tree.Close(start, SyntaxKind.Constant);
    }

    // variable = type name ["[" number "]"]
    private void ParseVariable()
    {
        Mark start = Tree.Open();
        ParseType();
        Names.ParseDeclaredName("a variable");
        bool isArray = Tokens.Accept(TokenKind.LeftBracket);
        if (isArray)
        {
            _expressions.ParseWholeNumber("an array's size", TokenKind.RightBracket);
            Tokens.Expect(TokenKind.RightBracket, "to close the array's size");
        }

        Tree.Close(start, isArray ? SyntaxKind.Array : SyntaxKind.Variable);
    }

    // parameters = [type name {"," type name}]
    private void ParseParameters()
    {
        while (Tokens.At(SwSymbols.Types | TokenKind.Name))
        {
            Mark start = Tree.Open();
            ParseType();
            Names.ParseDeclaredName("a parameter");
            Tree.Close(start, SyntaxKind.Parameter);
            if (Tokens.Accept(TokenKind.Comma))
                new DeclarationRecovery(_context).RefuseTrailingComma();
            else if (!Recovery.ParametersGoOn())
                return;
        }
    }

    // type = "var" | "bool" | "float"
    private void ParseType()
    {
        if (!Tokens.At(SwSymbols.Types) && !Recovery.FindType())
            return;
        SyntaxKind type = Tokens.Current.Kind switch
        {
            TokenKind.Float => SyntaxKind.RealType,
            TokenKind.Bool => SyntaxKind.BooleanType,
            _ => SyntaxKind.IntegerType,
        };
        Tree.AddLeaf(type, Tokens.Take());
    }
}
