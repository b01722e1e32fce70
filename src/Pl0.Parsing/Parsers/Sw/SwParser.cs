using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>SW's programs, functions and declarations.</summary>
internal sealed class SwParser(SourceText source, CompileLimits limits) : SwStatementParser(source, limits)
{
    private bool _isInFunction;

    // program = {declaration ";"} {function} statements
    protected override void ParseProgram()
    {
        Mark block = Open();
        ParseDeclarations();
        while (At(TokenKind.Function) || AtHeadingWithoutKeyword() || (Peek().Kind == TokenKind.Name && MendKeyword(TokenKind.Function)))
            ParseFunction();
        ParseStatements(TokenKind.EndOfFile);
        Close(block, SyntaxKind.Block);
    }

    protected override void ParseLateDeclaration()
    {
        if (At(TokenKind.Function) && _isInFunction)
            ComplainOfStructure()?.FunctionInFunction();
        else
            ComplainOfStructure()?.LateDeclaration();

        if (At(TokenKind.Function))
            ParseFunction();
        else
            ParseDeclaration();
    }

    // {declaration ";"}
    private void ParseDeclarations()
    {
        while (At(Types | TokenKind.Const) || (Peek().Kind == TokenKind.Name && MendKeyword(Types | TokenKind.Const)))
            ParseDeclaration();
    }

    // declaration = type name ["[" number "]"] | "const" name "=" expression
    private void ParseDeclaration()
    {
        BeginPhrase();
        Mark start = Open();
        if (Accept(TokenKind.Const))
        {
            ParseDeclaredName("a constant");
            if (At(TokenKind.EqualEqual) || At(TokenKind.Becomes))
                ComplainAndMend()?.BecomesForEqual(Severity.Error);
            ParseConstantValue();
            Close(start, SyntaxKind.Constant);
        }
        else
        {
            ParseType();
            ParseDeclaredName("a variable");
            bool isArray = Accept(TokenKind.LeftBracket);
            if (isArray)
            {
                ParseWholeNumber("an array's size", TokenKind.RightBracket);
                Expect(TokenKind.RightBracket, "to close the array's size");
            }

            Close(start, isArray ? SyntaxKind.Array : SyntaxKind.Variable);
        }

        if (!Accept(TokenKind.Semicolon))
            RecoverDeclarationEnd();
    }

    // function = "func" name "(" [type name {"," type name}] ")" "{" {declaration ";"} statements "}"
    private void ParseFunction()
    {
        EnterStatement();
        BeginPhrase();
        (bool wasInFunction, _isInFunction) = (_isInFunction, true);
        Mark start = Open();
        if (!Accept(TokenKind.Function))
            Complain()?.NoRoutineKeyword();
        ParseDeclaredName("a function", Declared.AsRoutine);
        Expect(TokenKind.LeftParenthesis, "to open the parameters of the function");
        ParseParameters();
        Expect(TokenKind.RightParenthesis, "to close the parameters of the function");

        Lexeme brace = Current;
        Mark block = Open();
        Expect(TokenKind.LeftBrace, "to open the body of the function");
        ParseDeclarations();
        ParseStatements(TokenKind.RightBrace);
        ExpectCloser(TokenKind.RightBrace, brace, "body of the function");
        Close(block, SyntaxKind.Block);
        Close(start, SyntaxKind.Function);
        Accept(TokenKind.Semicolon);
        _isInFunction = wasInFunction;
        LeaveStatement();
    }

    private bool AtHeadingWithoutKeyword()
    {
        if (!At(TokenKind.Name) || DeclarationOf(Current) != Declared.No || Peek().Kind != TokenKind.LeftParenthesis)
            return false;
        Lexeme inside = After(Peek());
        return Types.Contains(inside.Kind) || (inside.Kind == TokenKind.RightParenthesis && After(inside).Kind == TokenKind.LeftBrace);
    }

    private void ParseParameters()
    {
        while (At(Types) || At(TokenKind.Name))
        {
            Mark start = Open();
            ParseType();
            ParseDeclaredName("a parameter");
            Close(start, SyntaxKind.Parameter);
            if (Accept(TokenKind.Comma))
                RefuseTrailingComma();
            else if (At(Types))
                Complain()?.NoComma();
            else
                return;
        }
    }

    // type = "var" | "bool" | "float"
    private void ParseType()
    {
        if (At(Types) || (Peek().Kind == TokenKind.Name && MendKeyword(Types)))
        {
            Take(At(TokenKind.Float) ? SyntaxKind.RealType : At(TokenKind.Bool) ? SyntaxKind.BooleanType : SyntaxKind.IntegerType);
            return;
        }

        Complain()?.NoType();
        if (Peek().Kind == TokenKind.Name)
            Skip();
    }

    private void RecoverDeclarationEnd()
    {
        if (At(TokenKind.EndOfFile) || (StartsLine && AtPlainStatement()))
        {
            ComplainAndMend()?.NoDeclarationEnd();
            return;
        }

        if (At(TokenKind.Comma))
            Complain()?.OneNamePerDeclaration();
        else if (At(TokenKind.Equal) && LastKind != SyntaxKind.Constant)
            Complain()?.NoInitialValue();
        else if (AtPlainStatement())
            Complain()?.NoDeclarationEnd();
        else
            Complain()?.JunkInDeclaration();
        SkipToStatement(TokenKind.Semicolon);
        Accept(TokenKind.Semicolon);
    }
}
