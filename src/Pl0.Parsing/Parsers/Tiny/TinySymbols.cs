using static Pl0.Lexing.TokenKind;

namespace Pl0.Parsing;

/// <summary>The sets of symbols that TINY's rules start and end with.</summary>
internal static class TinySymbols
{
    public static readonly TokenSet StatementStarts = TokenSet.Of(If, While, Read, Write);

    public static readonly TokenSet Closers = TokenSet.Of(Else, EndIf, EndWhile, End);

    public static Grammar Grammar { get; } = new()
    {
        Language = Language.Tiny,
        Names = Name,
        Becomes = Equal,
        Multiplying = TokenSet.Of(Star, Slash),
        FactorStarts = TokenSet.Of(Name, Integer, Real, LeftParenthesis, Plus, Minus),
        Landmarks = StatementStarts | Closers | Var | Begin,
    };
}
