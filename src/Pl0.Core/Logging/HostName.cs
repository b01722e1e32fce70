using Pl0.Lexing;
using Pl0.Parsing;

namespace Pl0.Logging;

/// <summary>
/// Whether a script can spell a name that the host declares. The lexer and the parsers are asked, so the rules have one
/// home.
/// </summary>
internal static class HostName
{
    /// <summary>With an underscore after it no word is a keyword, and all languages agree on what is a name.</summary>
    public static bool IsWord(string name) =>
        FirstToken(name + "_", Language.Pl0) is { Kind: TokenKind.Name } token && token.Text.Length == name.Length + 1;

    public static bool IsReserved(string name, Language language)
    {
        if (FirstToken(name, language).Kind == TokenKind.Name || !IsWord(name))
            return false;

        // Only PL/0 has keywords that may also be names.
        return language != Language.Pl0
            || SyntaxTree.Parse(SourceText.From($"var {name}; .", "name"), language, CompileLimits.Default)
                .Diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error);
    }

    private static Token FirstToken(string text, Language language) =>
        Token.Scan(SourceText.From(text, "name"), language).First();
}
