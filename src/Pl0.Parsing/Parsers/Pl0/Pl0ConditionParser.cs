using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>Where an expression stands. That matters only in a program that has a name such as <c>not</c>.</summary>
internal enum Setting
{
    /// <summary>Anywhere else: the name wins.</summary>
    Value,

    /// <summary>After <c>if</c>, <c>while</c> or <c>until</c>: the operator wins.</summary>
    Condition,
}

/// <summary>PL/0's expressions, from <c>or</c> down to comparisons.</summary>
/// <remarks>A <c>Continue</c> method parses the rest of its rule, after a first operand that has been parsed.</remarks>
internal sealed class Pl0ConditionParser(
    ParseContext context, Pl0ExpressionParser expressions, ArithmeticParser arithmetic)
{
    private static readonly TokenSet Prefixes = TokenSet.Of(TokenKind.Not, TokenKind.Odd, TokenKind.Exclamation);

    private static readonly TokenSet AfterConjunct = Pl0ForeignOperators.Starts | TokenKind.Or;

    private TokenReader Tokens { get; } = context.Tokens;

    private TreeBuilder Tree { get; } = context.Tree;

    private Pl0Operators Operators => new(context);

    // condition = expression
    public void ParseCondition()
    {
        Mark start = Tree.Open();
        ParseExpression(Setting.Condition);
        DemandCondition(start);
    }

    // expression = conjunct {"or" conjunct}
    public void ParseExpression(Setting setting = Setting.Value)
    {
        Mark start = Tree.Open();
        ParseConjunct(setting);
        if (!Tokens.At(AfterConjunct))
            return;
        if (Operators.AtLogic(TokenKind.Or, setting))
            ContinueDisjunction(start, setting);
        new Pl0ForeignOperators(context).RefuseAfterValue();
    }

    /// <summary>Parses the rest of an expression whose first factor has been parsed.</summary>
    public void ContinueExpression(Mark start)
    {
        expressions.ContinueSum(start);
        ContinueComparison(start, Setting.Value);
        if (Operators.AtLogic(TokenKind.And, Setting.Value))
            ContinueConjunct(start, Setting.Value);
        if (Operators.AtLogic(TokenKind.Or, Setting.Value))
            ContinueDisjunction(start, Setting.Value);
    }

    // "or" conjunct {"or" conjunct}
    private void ContinueDisjunction(Mark start, Setting setting)
    {
        DemandCondition(start);
        do
        {
            Tokens.Advance();
            Mark operand = Tree.Open();
            ParseConjunct(setting);
            DemandCondition(operand);
        }
        while (Operators.AtLogic(TokenKind.Or, setting));
        Tree.Close(start, SyntaxKind.Disjunction);
    }

    // conjunct = negation {"and" negation}
    private void ParseConjunct(Setting setting)
    {
        Mark start = Tree.Open();
        ParseNegation(setting);
        if (Operators.AtLogic(TokenKind.And, setting))
            ContinueConjunct(start, setting);
    }

    // "and" negation {"and" negation}
    private void ContinueConjunct(Mark start, Setting setting)
    {
        DemandCondition(start);
        do
            ParseOperandOfLogic(setting);
        while (Operators.AtLogic(TokenKind.And, setting));
        Tree.Close(start, SyntaxKind.Conjunction);
    }

    // negation = "not" negation | "odd" sum | comparison
    private void ParseNegation(Setting setting)
    {
        if (!Tokens.At(Prefixes))
            ParseComparison(setting);
        else if (Operators.AtNot(setting) || new Pl0ForeignSyntax(context).MendNotOfC())
            ParseNot(setting);
        else if (Tokens.At(TokenKind.Odd))
            ParseOdd();
        else
            ParseComparison(setting);
    }

    // "not" negation
    private void ParseNot(Setting setting)
    {
        // Only a run of them is nesting: 'not (' is one level, as '(' is.
        bool nests = Tokens.Previous.Kind == TokenKind.Not || Tokens.Peek().Kind == TokenKind.Not;
        Mark start = Tree.Open();
        if (nests)
            context.Nesting.EnterBrackets();
        ParseOperandOfLogic(setting);
        Tree.Close(start, SyntaxKind.Not);
        if (nests)
            context.Nesting.LeaveBrackets();
    }

    // ("and" | "not") negation
    private void ParseOperandOfLogic(Setting setting)
    {
        Tokens.Advance();
        Mark operand = Tree.Open();
        ParseNegation(setting);
        DemandCondition(operand);
    }

    // "odd" sum
    private void ParseOdd()
    {
        Mark start = Tree.Open(Tokens.Take());
        expressions.ParseSum();
        Tree.Close(start, SyntaxKind.Odd);
    }

    // comparison = sum [relation sum | "in" "[" bounds {"," bounds} "]"]
    private void ParseComparison(Setting setting)
    {
        Mark start = Tree.Open();
        if (setting == Setting.Condition && Tokens.At(TokenKind.LeftParenthesis))
            ParseSumInCondition(start);
        else
            expressions.ParseSum();
        ContinueComparison(start, setting);
    }

    // "(" expression ")", as the first factor of a sum. What stands in the parentheses is still in the condition.
    private void ParseSumInCondition(Mark start)
    {
        context.Nesting.EnterBrackets();
        Tokens.Advance();
        ParseExpression(Setting.Condition);
        Tokens.Expect(TokenKind.RightParenthesis, "to close the '(' of the condition");
        Tree.Close(start, SyntaxKind.Parenthesized);
        context.Nesting.LeaveBrackets();
        if (!Operators.AtStatementAfterCondition)
            expressions.ContinueSum(start);
    }

    // [relation sum | "in" "[" bounds {"," bounds} "]"]
    private void ContinueComparison(Mark start, Setting setting)
    {
        if (Operators.AtRelation(setting))
            ContinueRelation(start);
        else if (Operators.AtIn)
            ContinueMembership(start);
    }

    // relation sum
    private void ContinueRelation(Mark start)
    {
        arithmetic.ParseRelation();
        expressions.ParseSum();
        Tree.Close(start, SyntaxKind.Comparison);
        new ExpressionRecovery(context).RefuseSecondRelation();
    }

    // "in" "[" bounds {"," bounds} "]"
    private void ContinueMembership(Mark start)
    {
        Tokens.Advance();
        context.Nesting.EnterBrackets();
        Tokens.Advance();
        expressions.ParseListOfBounds();
        Tokens.Expect(TokenKind.RightBracket, "to close the values after 'in'");
        context.Nesting.LeaveBrackets();
        Tree.Close(start, SyntaxKind.Membership);
    }

    /// <summary>Checks that what has been parsed since a mark can be a condition.</summary>
    private void DemandCondition(Mark start)
    {
        if (!Pl0ExpressionRecovery.IsCondition(Tree.LastKind) && new Pl0ExpressionRecovery(context).FindRelation())
            ContinueRelation(start);
    }
}
