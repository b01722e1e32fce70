using System.Globalization;
using Pl0.CodeGen;
using Pl0.CodeGen.Listings;

namespace Pl0;

/// <summary>
/// What a <see cref="Pl0Compilation"/> offers and a script can give without its source, as when it was loaded from an
/// image. Safe on many threads.
/// </summary>
public static class Pl0ScriptExtensions
{
    /// <summary>
    /// The script as NASM source for an 8086 under DOS, or the reasons why that target cannot take it.
    /// </summary>
    /// <exception cref="ArgumentNullException"><paramref name="script"/> is null.</exception>
    public static AssemblyResult To8086(this Pl0Script script) => Dos8086.Emit(script, source: null);

    /// <summary>
    /// Does what <see cref="To8086"/> does, but the program ends by writing <c>name = value</c> for each global.
    /// </summary>
    /// <inheritdoc cref="To8086" path="/exception"/>
    public static AssemblyResult To8086WithGlobals(this Pl0Script script) =>
        Dos8086.Emit(script, source: null, showsGlobals: true);

    /// <summary>
    /// A view of a script's code: <see cref="View.Code"/>, <see cref="View.Labels"/> or <see cref="View.Numeric"/>.
    /// </summary>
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
                throw new ArgumentOutOfRangeException(
                    nameof(view), view, "A script has only the views Code, Labels and Numeric.");
        }
    }
}
