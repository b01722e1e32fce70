using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>The rules that declare a name or start with one, which all three languages share.</summary>
internal sealed class NameParser(ParseContext context, IExpressionParser language)
{
    private TokenReader Tokens { get; } = context.Tokens;

    private TreeBuilder Tree { get; } = context.Tree;

    private ErrorReporter Errors => context.Errors;

    private Nesting Nesting => context.Nesting;

    private Skipper Skip => new(context);

    // name, in the declaration of something
    public void ParseDeclaredName(string what, Declared how = Declared.AsData)
    {
        if (!Tokens.AtName)
        {
            Errors.Complain()?.NoName(what);
            if (!Skip.ToName())
                return;
        }

        context.Names.Add(Tokens.Current, how);
        Tree.AddLeaf(SyntaxKind.Name, Tokens.Take());
    }

    // variable = name ["[" expression "]"]
    public void ParseVariable()
    {
        Mark start = Tree.Open();
        Tree.AddLeaf(SyntaxKind.Name, Tokens.Take());
        if (!Tokens.At(TokenKind.LeftBracket))
            return;

        int outer = Nesting.EnterIndex();
        Tokens.Advance();
        language.ParseExpression();
        Tokens.Expect(TokenKind.RightBracket, "to close the index");
        Nesting.LeaveIndex(outer);
        Tree.Close(start, SyntaxKind.Element);
    }

    // variable, where a statement demands one
    public void ParseTarget(string purpose)
    {
        if (!Tokens.AtName)
        {
            Errors.Complain()?.NoVariable(purpose);
            if (!Skip.ToName())
                return;
        }

        ParseVariable();
    }

    // (":=" | "=") expression, after a target
    public void ParseAssignedValue(TokenSet follow)
    {
        if (Tokens.Accept(context.Grammar.Becomes) || new StatementRecovery(context).SkipToAssignedValue(follow))
            language.ParseExpression();
    }

    // name, after "call"
    public void ParseCallee()
    {
        if (!Tokens.AtName)
        {
            Errors.Complain()?.NoCallee();
            if (!Skip.ToName())
                return;
        }

        Tree.AddLeaf(SyntaxKind.Name, Tokens.Take());
    }

    // arguments = "(" [expression {"," expression}] ")"
    public void ParseArguments()
    {
        Nesting.EnterBrackets();
        Tokens.Expect(TokenKind.LeftParenthesis, "to open the arguments of the call");
        if (!Tokens.At(TokenKind.RightParenthesis))
        {
            do
                language.ParseExpression();
            while (Tokens.Accept(TokenKind.Comma));
        }

        Tokens.Expect(TokenKind.RightParenthesis, "to close the arguments of the call");
        Nesting.LeaveBrackets();
    }
}
