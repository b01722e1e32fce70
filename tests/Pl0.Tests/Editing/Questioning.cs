using System.Runtime.CompilerServices;
using Pl0.Editing;

namespace Pl0.Tests.Editing;

/// <summary>Asks a document everything, and throws unless the answers fit its text and each other.</summary>
internal static class Questioning
{
    public static void Ask(Pl0Compiler compiler, string text, string name, IEnumerable<int> offsets)
    {
        var document = new Pl0LanguageService(compiler).Analyze(text, name);
        int at = -1;
        try
        {
            AskOfTheWhole(document, text);
            HashSet<TextSpan> renamed = [];
            foreach (int offset in offsets)
                AskAt(document, text, at = offset, renamed);
        }
        catch (Exception failure)
        {
            throw new InvalidOperationException($"At offset {at} of:\n{text}", failure);
        }
    }

    private static void AskOfTheWhole(Pl0Document document, string text)
    {
        Require(AreInOrder(text, document.GetWords().Select(word => word.Span)));
        foreach (Fix fix in document.Diagnostics.SelectMany(document.GetFixes))
            Require(AreInOrder(text, fix.Edits.Select(edit => edit.Span)) && fix.Edits.Count > 0 != (fix.Dialect != Dialect.None));

        var items = new Stack<OutlineItem>(document.GetOutline());
        while (items.TryPop(out var item))
        {
            Require(text.AsSpan(item.NameSpan.Start, item.NameSpan.Length).Equals(item.Name, StringComparison.OrdinalIgnoreCase));
            Require(item.Children.Select(child => child.Span).Append(item.NameSpan).All(span => Holds(item.Span, span)));
            item.Children.ToList().ForEach(items.Push);
        }
    }

    private static void AskAt(Pl0Document document, string text, int offset, HashSet<TextSpan> renamed)
    {
        var cursor = new TextSpan(offset, 0);
        Require(Holds(document.GetCompletions(offset).Span, cursor));
        Require(document.GetSignatureHelp(offset) is not { } help || help.ActiveSignature < help.Signatures.Count);

        var references = document.GetReferences(offset);
        Require(AreInOrder(text, references));
        Require(document.GetHover(offset) is { } hover ? Holds(hover.Span, cursor) && references.Contains(hover.Span) : references.Count == 0);
        Require(document.GetDefinition(offset) is not { } definition || references.Contains(definition));

        // A rename that may be granted reads the program again, which once for each declaration is enough.
        if (document.PrepareRename(offset).Refusal is not null || renamed.Add(references[0]))
        {
            var result = document.Rename(offset, "freshlyNamed");
            Require(result.Refusal is null ? result.Edits.Select(edit => edit.Span).SequenceEqual(references) : result.Edits.Count == 0);
        }
    }

    private static bool Holds(TextSpan outer, TextSpan inner) => outer.Start <= inner.Start && inner.End <= outer.End;

    private static bool AreInOrder(string text, IEnumerable<TextSpan> spans)
    {
        int end = 0;
        return spans.All(span => span.Start >= end && span.Length >= 0 && (end = span.End) <= text.Length);
    }

    // NUnit's assertions would take most of the time.
    private static void Require(bool holds, [CallerArgumentExpression(nameof(holds))] string claim = "")
    {
        if (!holds)
            throw new InvalidOperationException(claim);
    }
}
