using static Pl0.Lexing.TokenKind;

namespace Pl0.Parsing;

/// <summary>The sets of symbols that SW's rules start and end with.</summary>
internal static class SwSymbols
{
    public static readonly TokenSet Types = TokenSet.Of(Var, Float, Bool);

    public static readonly TokenSet DeclarationStarts = Types | Const | Function;

    public static readonly TokenSet StatementStarts = TokenSet.Of(
        If, While, Repeat, For, Switch, Read, Write, Return, Break, Continue, Exit, Call, ToInt, ToFloat);

    public static readonly TokenSet Arms = TokenSet.Of(Case, Default);

    public static readonly TokenSet Structure = Arms | LeftBrace | RightBrace | Else;

    public static Grammar Grammar { get; } = new()
    {
        Language = Language.Sw,
        Names = Name,
        Becomes = Equal,
        Multiplying = TokenSet.Of(Star, Slash, Percent, And, Or),
        FactorStarts = TokenSet.Of(Name, Integer, Real, True, False, LeftParenthesis, Call, ToInt, ToFloat),
        Landmarks = StatementStarts | DeclarationStarts | Structure,
    };
}
