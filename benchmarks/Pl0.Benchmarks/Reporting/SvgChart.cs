using System.Xml.Linq;
using Pl0.Benchmarks.Contenders;
using Pl0.Benchmarks.Suite;

namespace Pl0.Benchmarks.Reporting;

/// <summary>A chart of each contender's time on the workloads as a multiple of checked C#, on a logarithmic scale.</summary>
internal static class SvgChart
{
    private const int Width = 760;
    private const int Left = 190;
    private const int Right = 60;
    private const int Top = 64;
    private const int RowHeight = 28;
    private const double AxisStart = 0.5;
    private const string Ours = "#1f6feb";
    private const string Peers = "#9aa4b1";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    /// <returns>Null if checked C# did not run the workloads.</returns>
    public static XElement? Draw(Results results)
    {
        var bars = results.Contenders(Group.Numeric)
            .Select(contender => (Contender: contender, Ratio: results.MeanRatio(Group.Numeric, contender, Roster.CSharp) ?? 0))
            .Where(bar => bar.Ratio > 0)
            .OrderBy(bar => bar.Ratio)
            .ToList();
        if (bars.Count == 0)
            return null;

        int bottom = Top + (bars.Count * RowHeight), height = bottom + 32;
        double axisEnd = Math.Max(10, bars[^1].Ratio);
        var chart = Element("svg", ("viewBox", $"0 0 {Width} {height}"), ("width", Width), ("height", height), ("font-family", "sans-serif"), ("font-size", 13), ("fill", "#1f2328"));
        chart.Add(
            Element("rect", ("width", Width), ("height", height), ("fill", "white")),
            Label("Time as a multiple of checked C#", 16, 26, "start", ("font-size", 16), ("font-weight", "bold")),
            Label($"Geometric mean of {results.Subjects(Group.Numeric).Length} numeric workloads, logarithmic scale. Shorter is faster. Pl0.Core's engines are blue.", 16, 46, "start"));
        for (int tick = 1; tick <= axisEnd; tick *= 10)
            chart.Add(Element("path", ("d", $"M{X(tick)} {Top}V{bottom}"), ("stroke", "#d0d7de")), Label($"{tick}×", X(tick), bottom + 18, "middle"));
        foreach ((int row, (Contender contender, double ratio)) in bars.Index())
        {
            int y = Top + (row * RowHeight);
            chart.Add(
                Label(contender.Title, Left - 8, y + 18, "end"),
                Element("rect", ("x", Left), ("y", y + 4), ("width", X(ratio) - Left), ("height", RowHeight - 8), ("fill", contender is Pl0Contender or NativeAotContender ? Ours : Peers)),
                Label($"{Units.Number(ratio)}×", X(ratio) + 6, y + 18, "start"));
        }

        return chart;

        int X(double ratio) => Left + Math.Max(1, (int)((Width - Left - Right) * Math.Log(ratio / AxisStart) / Math.Log(axisEnd / AxisStart)));
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) => new(Svg + name, attributes.Select(a => new XAttribute(a.Name, a.Value)));

    private static XElement Label(string text, int x, int y, string anchor, params (string, object)[] style)
    {
        XElement label = Element("text", [("x", x), ("y", y), ("text-anchor", anchor), .. style]);
        label.Value = text;
        return label;
    }
}
