using System.Globalization;

namespace Pl0;

[Microsoft.CodeAnalysis.Embedded]
internal static class DecimalText
{
    /// <summary>The decimal nearest to a number; null if the text is no number, or too large a one.</summary>
    public static decimal? Parse(ReadOnlySpan<char> text) =>
        decimal.TryParse(text, RealText.Style, CultureInfo.InvariantCulture, out decimal number) ? number : null;
}
