using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>PL/0's statements that have no keyword: assignments, increments and calls.</summary>
internal readonly struct Pl0AssignmentParser(ParseContext context, Pl0ExpressionParser expressions)
{
    private TokenReader Tokens => context.Tokens;

    private TreeBuilder Tree => context.Tree;

    private Pl0Operators Operators => new(context);

    // assignment = place (":=" | "+=" | "-=" | "*=" | "/=") expression | place ("++" | "--")
    // call = place [arguments]
    public void ParseAssignmentOrCall()
    {
        Mark start = Tree.Open();
        expressions.Names.ParsePlace(Calls.AsStatement);
        if (Tree.LastKind == SyntaxKind.Call)
            return;

        if (Tokens.At(TokenKind.Becomes))
            ContinueAssignment(start);
        else if (Operators.IsCompoundAssignment(Tokens.Current))
            ContinueCompoundAssignment(start);
        else if (Operators.IsIncrement(Tokens.Current))
            Tree.Close(start, ParseIncrement());
        else if (new Pl0Words(context).FollowsBareCall())
            Tree.Close(start, SyntaxKind.Call);
        else
            ContinueAssignment(start);
    }

    // ("++" | "--") place
    public void ParsePrefixIncrement()
    {
        Mark start = Tree.Open();
        SyntaxKind kind = ParseIncrement();
        expressions.Names.ParseTarget(kind == SyntaxKind.Increment ? "after '++'" : "after '--'");
        Tree.Close(start, kind);
    }

    // ":=" expression
    private void ContinueAssignment(Mark start)
    {
        expressions.Names.ParseAssignedValue(Pl0Symbols.StatementEnds);
        Tree.Close(start, SyntaxKind.Assignment);
    }

    // ("+=" | "-=" | "*=" | "/=") expression, of which "/=" is one token, for it is a relation too
    private void ContinueCompoundAssignment(Mark start)
    {
        if (Tokens.At(TokenKind.NotEqual))
            Tree.AddLeaf(SyntaxKind.Divide, Tokens.Take());
        else
            Tree.AddLeaf(ArithmeticParser.OperatorOf(Tokens.Current.Kind), Tokens.TakePair());
        expressions.ParseExpression();
        Tree.Close(start, SyntaxKind.CompoundAssignment);
    }

    // "++" | "--"
    private SyntaxKind ParseIncrement() =>
        Tokens.TakePair().Kind == TokenKind.Plus ? SyntaxKind.Increment : SyntaxKind.Decrement;
}
