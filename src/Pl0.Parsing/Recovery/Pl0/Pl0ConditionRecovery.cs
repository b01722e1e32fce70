using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>The guesses about a PL/0 condition that has no relation.</summary>
internal readonly struct Pl0ConditionRecovery(ParseContext context)
{
    private static readonly TokenSet ConditionEnds = Pl0Symbols.StatementEnds
        | TokenSet.Of(TokenKind.Then, TokenKind.Do, TokenKind.And, TokenKind.Or, TokenKind.RightParenthesis);

    /// <summary>An expression stands where a condition must. Tells whether a ':=' follows, meant as a relation.</summary>
    public bool FindRelation()
    {
        if (context.Tokens.At(TokenKind.Becomes))
        {
            context.Errors.ComplainAndMend()?.AssignmentForRelation(TokenKind.Equal);
            return true;
        }

        // A lone name or call may be a bool of the host's, which only the binder can tell.
        bool mayBeBoolean = context.Tree.LastKind
            is SyntaxKind.Name or SyntaxKind.Element or SyntaxKind.Call or SyntaxKind.Parenthesized;
        if (!mayBeBoolean || !context.Tokens.At(ConditionEnds))
            context.Errors.Complain()?.NoRelation();
        return false;
    }
}
