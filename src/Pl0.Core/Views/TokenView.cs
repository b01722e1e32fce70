using Pl0.CodeGen.Listings;
using Pl0.Lexing;
using Pl0.Parsing;

namespace Pl0.Views;

/// <summary>Writes <see cref="View.Tokens"/>.</summary>
internal static class TokenView
{
    public static void Write(SyntaxTree tree, TextWriter writer)
    {
        foreach (Token token in Token.Scan(tree.Source, tree.Language, tree.Dialect))
        {
            SourceLocation place = tree.Source.Locate(token.Span);
            writer.Line($"{place.Line,4}:{place.Column,-4} {token.Kind,-17} {ListingText.OneLine(token.Text)}");
        }
    }
}
