using System.Globalization;
using Pl0.CodeGen.Listings;

namespace Pl0;

/// <summary>The views that need no source: <see cref="View.Code"/>, <see cref="View.Labels"/> and <see cref="View.Numeric"/>.</summary>
public static class Pl0ScriptViews
{
    /// <summary>A view of a script's code. Safe to call from many threads.</summary>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The view is not one of the three.</exception>
    public static string GetView(this Pl0Script script, View view)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        script.WriteView(view, text);
        return text.ToString();
    }

    /// <summary>Writes a view of a script's code line by line. The writer is neither flushed nor disposed.</summary>
    /// <inheritdoc cref="GetView" path="/exception"/>
    public static void WriteView(this Pl0Script script, View view, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(script);
        ArgumentNullException.ThrowIfNull(writer);
        switch (view)
        {
            case View.Code:
                ListingWriter.WriteCode(script.Verified, writer);
                break;
            case View.Labels:
                ListingWriter.WriteLabels(script.Verified, writer);
                break;
            case View.Numeric:
                ListingWriter.WriteNumeric(script.Verified, writer);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(view), view, "A script has only the views Code, Labels and Numeric.");
        }
    }
}
