using Pl0.CodeGen.Listings;
using Pl0.Lexing;

namespace Pl0.Views;

/// <summary>Writes <see cref="View.Tokens"/>.</summary>
internal static class TokenView
{
    public static void Write(SourceText source, Language language, TextWriter writer)
    {
        foreach (Token token in Token.Scan(source, language))
        {
            SourceLocation place = source.Locate(token.Span);
            writer.Line($"{place.Line,4}:{place.Column,-4} {token.Kind,-17} {ListingText.OneLine(token.Text)}");
        }
    }
}
