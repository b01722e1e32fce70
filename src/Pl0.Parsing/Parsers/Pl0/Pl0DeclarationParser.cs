using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>PL/0's constants, variables and parameters.</summary>
internal sealed class Pl0DeclarationParser(ParseContext context, Pl0ExpressionParser expressions)
{
    private TokenReader Tokens => context.Tokens;

    private TreeBuilder Tree => context.Tree;

    private Pl0Words Words => new(context);

    private Pl0DeclarationRecovery Recovery => new(context);

    // constants = "const" constant {("," | ";") constant} ";"
    public void ParseConstants()
    {
        Tokens.Advance();
        do
            ParseConstant();
        while (Tokens.Accept(TokenKind.Comma) || !EndGroup() || Words.AtAnotherConstant);
    }

    // variables = ("var" | "int") group {";" group} ";"
    // group = variable {"," variable} [":" "integer"]
    public void ParseVariables()
    {
        Tokens.Advance();
        do
            ParseVariable();
        while ((!AcceptType() && Tokens.Accept(TokenKind.Comma)) || !EndGroup() || Words.AtAnotherGroup());
    }

    // parameters = "(" [parameter {("," | ";") parameter}] ")"
    // parameter = ["var"] name [":" "integer"]
    public void ParseParameters()
    {
        Tokens.Advance();
        bool byReference = false;
        while (!Tokens.Accept(TokenKind.RightParenthesis))
        {
            Mark start = Tree.Open();
            byReference |= Tokens.Accept(TokenKind.Var);
            expressions.Names.ParseDeclaredName("a parameter");
            Tree.Close(start, byReference ? SyntaxKind.ReferenceParameter : SyntaxKind.Parameter);
            if (AcceptType() || Tokens.At(TokenKind.Semicolon))
                byReference = false;
            if (!Recovery.PassParameterSeparator())
                return;
        }
    }

    // [":" "integer"]
    public bool AcceptType()
    {
        if (!Tokens.Accept(TokenKind.Colon))
            return false;
        if (!Tokens.Accept(TokenKind.IntegerType))
            Recovery.MissingType();
        return true;
    }

    // constant = name "=" expression
    private void ParseConstant()
    {
        context.Errors.BeginPhrase();
        Mark start = Tree.Open();
        expressions.Names.ParseDeclaredName("a constant");
        new DeclarationRecovery(context).ExpectConstantEqual(becomesSeverity: Severity.Warning);
        expressions.ParseExpression();
        Tree.Close(start, SyntaxKind.Constant);
    }

    // variable = name ["[" expression "]"]
    private void ParseVariable()
    {
        context.Errors.BeginPhrase();
        Mark start = Tree.Open();
        expressions.Names.ParseDeclaredName("a variable");
        bool isArray = Tokens.At(TokenKind.LeftBracket);
        if (isArray)
            ParseSize();
        Tree.Close(start, isArray ? SyntaxKind.Array : SyntaxKind.Variable);
        Recovery.RefuseInitialValue();
    }

    // "[" expression "]"
    private void ParseSize()
    {
        context.Nesting.EnterBrackets();
        Tokens.Advance();
        expressions.ParseExpression();
        Tokens.Expect(TokenKind.RightBracket, "to close the array's size");
        context.Nesting.LeaveBrackets();
    }

    /// <summary>Passes the ';' that ends a group. Gives false only if, after a mistake, the group goes on.</summary>
    private bool EndGroup() => Tokens.Accept(TokenKind.Semicolon) || !Recovery.GroupGoesOn();
}
