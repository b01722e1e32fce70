using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>What the shared rules and the shared recovery need to know of a language.</summary>
internal sealed class Grammar
{
    public static readonly TokenSet Signs = TokenSet.Of(TokenKind.Plus, TokenKind.Minus);

    public static readonly TokenSet Relations = TokenSet.Of(
        TokenKind.Equal, TokenKind.EqualEqual, TokenKind.NotEqual,
        TokenKind.Less, TokenKind.LessOrEqual, TokenKind.Greater, TokenKind.GreaterOrEqual);

    public required Language Language { get; init; }

    /// <summary>The kinds of word that can be a name.</summary>
    public required TokenSet Names { get; init; }

    /// <summary>The symbol of assignment.</summary>
    public required TokenKind Becomes { get; init; }

    /// <summary>The operators between the factors of a term.</summary>
    public required TokenSet Multiplying { get; init; }

    public required TokenSet FactorStarts { get; init; }

    /// <summary>The keywords that start a statement or a declaration, or end a block. Recovery stops at them.</summary>
    public required TokenSet Landmarks { get; init; }

    /// <summary>Whether an element may have several indexes, and the result of a call an index.</summary>
    public bool HasNestedIndexes { get; init; }

    public static Grammar Of(Language language) => language switch
    {
        Language.Pl0 => Pl0Symbols.Grammar,
        Language.Sw => SwSymbols.Grammar,
        Language.Tiny => TinySymbols.Grammar,
        _ => throw new ArgumentOutOfRangeException(nameof(language), language, "There is no such language."),
    };
}
