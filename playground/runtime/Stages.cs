using System.Globalization;
using Pl0.Lexing;
using Pl0.Parsing;

namespace Pl0.Playground;

/// <summary>The library's views, with each line tied to its place in the source.</summary>
internal static class Stages
{
    public static Stage Show(string name, OpenProgram program) => name switch
    {
        _ when program.IsTooLarge => new Stage([], "This program is too large for the playground."),
        "tokens" => new Stage([.. Tokens(program.Compilation)]),
        "tree" => new Stage([.. Tree(program)]),
        _ when !program.Compilation.Success => new Stage([], "This stage needs a program without errors."),
        "symbols" => new Stage([.. Symbols(program)]),
        "code" => new Stage([.. Code(program.Compilation)]),
        "8086" => Assembly(program.Compilation),
        _ => throw new ArgumentOutOfRangeException(nameof(name), name, "There is no such stage."),
    };

    // A line is "line:column kind text".
    private static IEnumerable<Row> Tokens(Pl0Compilation compilation)
    {
        Place[] lines = LinesOf(compilation.Source);
        foreach (string row in Split(compilation.GetView(View.Tokens)))
        {
            string[] parts = row.Split([' ', ':'], 3, StringSplitOptions.RemoveEmptyEntries);
            string text = parts[2].Split(' ', 2) is [_, string padded] ? padded.TrimStart(' ') : "";
            Place line = lines[Number(parts[0]) - 1];
            int from = line.From + Number(parts[1]) - 1;

            // The view spells out what cannot be printed, so the text may be longer than the token.
            yield return new Row(row, new Place(from, Math.Min(from + text.Length, line.To)));
        }
    }

    // The view has a line for each node, before those of its children.
    private static IEnumerable<Row> Tree(OpenProgram program)
    {
        var pending = new Stack<SyntaxNode>([program.Front.Tree.Root]);
        foreach (string row in Split(program.Compilation.GetView(View.Tree)))
        {
            SyntaxNode node = pending.Pop();
            foreach (SyntaxNode child in node.Children.Reverse())
                pending.Push(child);
            yield return new Row(row, Place.Of(node.Span));
        }
    }

    // Below the headings, a symbol's line is indented and a scope's is not.
    private static IEnumerable<Row> Symbols(OpenProgram program)
    {
        int next = 0;
        return Split(program.Compilation.GetView(View.Symbols)).Select((row, index) =>
            new Row(row, index > 0 && row.StartsWith(' ') ? Place.Of(program.Front.Symbols[next++].Span) : null));
    }

    // A line is a directive, a quoted line of the source, or the next instruction.
    private static IEnumerable<Row> Code(Pl0Compilation compilation)
    {
        Pl0Script script = compilation.ToScript();
        int address = 0;
        return Split(compilation.GetView(View.CodeWithSource)).Select(row =>
            new Row(row, row is ['.' or ';', ..] ? null : Place.Of(script.LocationOf(address++).Span)));
    }

    // Code belongs to the line that was quoted last, as in "; 12: x := 1", until a blank line ends its routine.
    private static Stage Assembly(Pl0Compilation compilation)
    {
        AssemblyResult result = compilation.To8086();
        if (result.Text is null)
            return new Stage([], string.Join("\n\n", result.Diagnostics.Select(diagnostic => diagnostic.Render())));

        Place[] lines = LinesOf(compilation.Source);
        Place? place = null;
        var rows = new List<Row>();
        foreach (string row in Split(result.Text))
        {
            if (row.Length == 0)
                place = null;
            else if (row.Split(':', 2) is [[';', ' ', .. string quoted], _] && int.TryParse(quoted, out int line))
                place = lines[line - 1];
            rows.Add(new Row(row, place));
        }

        return new Stage([.. rows]);
    }

    // The editor ends every line with \n alone.
    private static Place[] LinesOf(SourceText source)
    {
        var lines = new List<Place>();
        foreach (Range line in source.Text.AsSpan().Split('\n'))
            lines.Add(new Place(line.Start.Value, line.End.Value));
        return [.. lines];
    }

    private static string[] Split(string view) => view.Length == 0 ? [] : view.TrimEnd('\n').Split('\n');

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);
}
