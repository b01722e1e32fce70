using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>Notices that a file which fails as PL/0 is plainly in one of the other languages.</summary>
internal static class LanguageGuess
{
    private static readonly (Language Language, TokenSet Telltales)[] Others =
    [
        (Language.Sw, TokenSet.Of(TokenKind.Function, TokenKind.Ellipsis, TokenKind.Switch, TokenKind.Float, TokenKind.Bool)),
        (Language.Tiny, TokenSet.Of(TokenKind.EndIf, TokenKind.EndWhile)),
    ];

    /// <summary>A language in which the source has no syntax error; or has no more, with words that PL/0 lacks and without its <c>:=</c>.</summary>
    public static Language? For(SyntaxTree asPl0, ParseOptions options)
    {
        int errors = asPl0.Mistakes.ErrorCount;
        if (errors == 0 || asPl0.Source.Size > options.Limits.MaxSourceSize || options.IsExpression)
            return null;

        foreach ((Language language, TokenSet telltales) in Others)
        {
            if (!Survey(asPl0.Source, language, telltales, out bool hasTelltale))
                continue;
            SyntaxTree other = Parser.Parse(asPl0.Source, options with { Language = language });
            int remaining = other.Mistakes.ErrorCount;
            if (remaining == 0 || (hasTelltale && remaining <= errors && !other.Damage.IsCutShort))
                return language;
        }

        return null;
    }

    /// <summary>Tells whether the source could be in the language at all, which is cheaper to ask than to parse it.</summary>
    private static bool Survey(SourceText source, Language language, TokenSet telltales, out bool hasTelltale)
    {
        hasTelltale = false;
        var lexer = Lexer.For(source, language);
        Lexeme token = lexer.Scan(0);
        if ((token.Kind == TokenKind.Program) != (language == Language.Tiny))
            return false;
        for (; token.Kind is not (TokenKind.EndOfFile or TokenKind.Becomes); token = lexer.Scan(token.End))
            hasTelltale |= telltales.Contains(token.Kind);
        return token.Kind == TokenKind.EndOfFile;
    }
}
