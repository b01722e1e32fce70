using Pl0.CodeGen.Listings;
using Pl0.Parsing;

namespace Pl0.Views;

/// <summary>Writes <see cref="View.Tree"/> and <see cref="View.TreeGraph"/>.</summary>
internal static class TreeView
{
    /// <summary>
    /// Past this depth a line states its depth in place of more indentation, so the text grows only with the number of
    /// nodes.
    /// </summary>
    private const int DeepestIndent = 60;

    public static void WriteIndented(SyntaxTree tree, TextWriter writer)
    {
        foreach ((SyntaxNode node, int depth, _) in Walk(tree))
        {
            writer.Write(new string(' ', 2 * Math.Min(depth, DeepestIndent)));
            if (depth > DeepestIndent)
                writer.Write(FormattableString.Invariant($"[{depth}] "));
            writer.Line($"{node.Kind} {ListingText.OneLine(node.Text)}");
        }
    }

    public static void WriteGraph(SyntaxTree tree, TextWriter writer)
    {
        writer.Write("digraph tree {\n  ordering=out;\n  node [shape=box, style=rounded];\n");
        foreach ((int number, (SyntaxNode node, _, int parent)) in Walk(tree).Index())
        {
            if (node.Text.Length == 0)
                writer.Line($"  n{number} [label=\"{node.Kind}\"];");
            else
                writer.Line($"  n{number} [label=\"{node.Kind}\\n{EscapeLabel(node.Text)}\", style=filled];");
            if (parent >= 0)
                writer.Line($"  n{parent} -> n{number};");
        }

        writer.Write("}\n");
    }

    // Graphviz reads backslash escapes and HTML entities in a label.
    private static string EscapeLabel(string text) => ListingText.OneLine(text)
        .Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)
        .Replace("&", "&amp;", StringComparison.Ordinal);

    // Each node before its children, with the place of its parent in that order. The stack is ours, as the tree may be
    // too deep for the thread's.
    private static IEnumerable<(SyntaxNode Node, int Depth, int Parent)> Walk(SyntaxTree tree)
    {
        yield return (tree.Root, 0, -1);
        var open = new Stack<(IEnumerator<SyntaxNode> Children, int Number)>([(tree.Root.Children.GetEnumerator(), 0)]);
        for (int number = 1; open.TryPeek(out (IEnumerator<SyntaxNode> Children, int Number) parent);)
        {
            if (parent.Children.MoveNext())
            {
                SyntaxNode child = parent.Children.Current;
                yield return (child, open.Count, parent.Number);
                open.Push((child.Children.GetEnumerator(), number++));
            }
            else
            {
                open.Pop();
            }
        }
    }
}
