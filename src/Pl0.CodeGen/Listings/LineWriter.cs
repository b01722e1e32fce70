using System.Globalization;

namespace Pl0.CodeGen.Listings;

/// <summary>Writes the lines of a view, the same on every OS and culture whatever the writer's own settings.</summary>
internal static class LineWriter
{
    public static void Line(this TextWriter writer, FormattableString line)
    {
        writer.Write(line.ToString(CultureInfo.InvariantCulture).AsSpan().TrimEnd(' '));
        writer.Write('\n');
    }
}
