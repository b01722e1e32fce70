using Pl0.CodeGen;
using Pl0.Parsing;

namespace Pl0.Editing;

/// <summary>Lists the script's declarations as a tree.</summary>
internal readonly struct Outliner(Analysis analysis)
{
    public OutlineItem[] Outline()
    {
        // Every routine is listed after the one that declares it, so going backwards needs no recursion.
        List<RoutineSymbol> routines = analysis.Program.Routines;
        var contents = new OutlineItem[routines.Count][];
        for (int index = routines.Count - 1; index >= 0; index--)
        {
            List<OutlineItem> items = [];
            foreach (Symbol member in routines[index].Members.OrderBy(member => member.Span.Start))
            {
                if (member is { Span.Length: > 0 } and not VariableSymbol { Offset: < 0 })
                    items.Add(ItemFor(member, member is RoutineSymbol inner ? contents[inner.Index] : []));
            }

            contents[index] = [.. items];
        }

        return contents[0];
    }

    private OutlineItem ItemFor(Symbol symbol, OutlineItem[] children)
    {
        SyntaxNode declaration = analysis.Nodes.ParentOfName(symbol.Span);
        return new OutlineItem(
            symbol.Name, Describer.KindOf(symbol), analysis.Describer.Describe(symbol),
            declaration.Span, symbol.Span, children);
    }
}
