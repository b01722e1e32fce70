using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>PL/0's conditions.</summary>
/// <remarks>
/// Only its end shows whether what follows a '(' is a condition or an expression. So each rule takes either, and
/// tells whether it was a condition.
/// </remarks>
internal sealed class Pl0ConditionParser(
    ParseContext context, Pl0ExpressionParser expressions, ArithmeticParser arithmetic)
{
    private TokenReader Tokens { get; } = context.Tokens;

    private TreeBuilder Tree { get; } = context.Tree;

    private Pl0Words Words => new(context);

    public void ParseCondition() => Demand(Tree.Open(), ParseDisjunction());

    // condition = conjunct {"or" conjunct}
    private bool ParseDisjunction()
    {
        Mark start = Tree.Open();
        bool isCondition = ParseConjunct();
        if (!Words.AtLogic(TokenKind.Or))
            return isCondition;

        Demand(start, isCondition);
        while (Words.AtLogic(TokenKind.Or))
        {
            Tokens.Advance();
            Demand(Tree.Open(), ParseConjunct());
        }

        Tree.Close(start, SyntaxKind.Disjunction);
        return true;
    }

    // conjunct = negation {"and" negation}
    private bool ParseConjunct()
    {
        Mark start = Tree.Open();
        bool isCondition = ParseNegation();
        if (!Words.AtLogic(TokenKind.And))
            return isCondition;

        Demand(start, isCondition);
        while (Words.AtLogic(TokenKind.And))
        {
            Tokens.Advance();
            Demand(Tree.Open(), ParseNegation());
        }

        Tree.Close(start, SyntaxKind.Conjunction);
        return true;
    }

    // negation = "not" negation | "odd" expression | comparison
    private bool ParseNegation()
    {
        if (Words.AtNot)
            ParseNot();
        else if (Tokens.At(TokenKind.Odd))
            ParseOdd();
        else
            return ParseComparison();
        return true;
    }

    // "not" negation
    private void ParseNot()
    {
        // Only a run of them is nesting: 'not (' is one level, as '(' is.
        bool nests = Tokens.Previous.Kind == TokenKind.Not || Tokens.Peek().Kind == TokenKind.Not;
        Mark start = Tree.Open();
        if (nests)
            context.Nesting.EnterBrackets();
        Tokens.Advance();
        Demand(Tree.Open(), ParseNegation());
        Tree.Close(start, SyntaxKind.Not);
        if (nests)
            context.Nesting.LeaveBrackets();
    }

    // "odd" expression
    private void ParseOdd()
    {
        Mark start = Tree.Open(Tokens.Take());
        expressions.ParseExpression();
        Tree.Close(start, SyntaxKind.Odd);
    }

    // comparison = expression relation expression | "(" condition ")"
    private bool ParseComparison()
    {
        Mark start = Tree.Open();
        if (!Tokens.At(TokenKind.LeftParenthesis))
            expressions.ParseExpression();
        else if (ParseParenthesized())
            return true;
        else
            expressions.ContinueExpression(start);

        if (!Tokens.At(Grammar.Relations))
            return false;
        ContinueComparison(start);
        return true;
    }

    // "(" condition ")"
    private bool ParseParenthesized()
    {
        context.Nesting.EnterBrackets();
        Mark start = Tree.Open(Tokens.Take());
        bool isCondition = ParseDisjunction();
        Tokens.Expect(TokenKind.RightParenthesis, "to close the '(' of the condition");
        Tree.Close(start, SyntaxKind.Parenthesized);
        context.Nesting.LeaveBrackets();
        return isCondition;
    }

    // relation expression
    private void ContinueComparison(Mark start)
    {
        arithmetic.ParseRelation();
        expressions.ParseExpression();
        Tree.Close(start, SyntaxKind.Comparison);
        new ExpressionRecovery(context).RefuseSecondRelation();
    }

    /// <summary>Checks that what has been parsed since a mark is a condition.</summary>
    private void Demand(Mark start, bool isCondition)
    {
        if (!isCondition && new Pl0ConditionRecovery(context).FindRelation())
            ContinueComparison(start);
    }
}
