using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>The guesses about a broken SW expression.</summary>
internal readonly struct SwExpressionRecovery(ParseContext context)
{
    private static readonly TokenSet Prefixes = Grammar.Signs | TokenKind.Not | TokenKind.Odd;

    private TokenReader Tokens => context.Tokens;

    private ErrorReporter Errors => context.Errors;

    private Skipper Skip => new(context);

    /// <summary>After a sum: whether a relation follows, or an '=' that was meant as one.</summary>
    public bool AtRelation(bool isCondition)
    {
        if (Tokens.At(TokenKind.Equal))
        {
            // Otherwise this is the next assignment, and a ';', a ']' or an operand is missing before it.
            if ((!isCondition && !context.Nesting.IsInBrackets) || context.Nesting.IsInIndex)
                return false;
            Errors.ComplainAndMend()?.AssignmentForRelation(TokenKind.EqualEqual);
        }

        return Tokens.At(Grammar.Relations);
    }

    /// <summary>
    /// An operand between a condition and its '{' has lost its relation. With no '{', it starts the body.
    /// </summary>
    public void CheckEndOfCondition()
    {
        if (!Tokens.At(context.Grammar.FactorStarts) || Skip.AtPlainStatement
            || context.Tree.LastKind == SyntaxKind.Comparison)
            return;
        if (!Tokens.At(TokenKind.Name) || Skip.Find(TokenKind.LeftBrace) is not null
            || Tokens.Peek().Kind == TokenKind.Semicolon)
            Errors.Complain()?.NoRelation();
    }

    /// <inheritdoc cref="ExpressionRecovery.SkipToFactor"/>
    public bool SkipToFactor()
    {
        if (Tokens.At(Prefixes) && context.Grammar.FactorStarts.Contains(Tokens.Peek().Kind))
            Errors.Complain()?.OperandNeedsParentheses();
        return new ExpressionRecovery(context).SkipToFactor();
    }

    /// <summary>If a '(' follows a name, reports the missing <c>call</c>, and parses the call.</summary>
    public void MendCallWithoutKeyword(Mark start, NameParser names)
    {
        if (!Tokens.At(TokenKind.LeftParenthesis)
            || context.Tree.LastKind is not (SyntaxKind.Name or SyntaxKind.Member))
            return;
        Errors.Complain()?.NoCallKeyword(context.Tree.LastStart);
        names.ParseArguments();
        context.Tree.Close(start, SyntaxKind.Call);
    }

    public void NoWholeNumber(string what, TokenKind follow)
    {
        Errors.Complain()?.NoNumber(what);
        Skip.AheadTo(follow);
        context.Tree.AddError();
    }
}
