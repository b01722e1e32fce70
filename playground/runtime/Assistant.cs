using Pl0.Editing;

namespace Pl0.Playground;

/// <summary>The language service's answers, in the shapes that the editor takes.</summary>
internal static class Assistant
{
    public static Analysis Analyze(Pl0Document document) => new(
        [.. document.Diagnostics.Select(diagnostic => ProblemOf(diagnostic, document.GetFixes(diagnostic)))],
        document.GetWords().GroupBy(word => word.Kind).ToDictionary(
            words => words.Key.ToString(),
            words => words.SelectMany(word => new[] { word.Span.Start, word.Span.End }).ToArray()));

    public static Completions Complete(Pl0Document document, int offset)
    {
        CompletionList list = document.GetCompletions(offset);
        return new Completions(Place.Of(list.Span), list.Items);
    }

    public static Explanation? Explain(Pl0Document document, int offset) => document.GetHover(offset) is { } hover
        ? new Explanation(Place.Of(hover.Span), hover.Signature, hover.Description)
        : null;

    private static Problem ProblemOf(Diagnostic diagnostic, IEnumerable<Fix> fixes) => new(
        Place.Of(diagnostic.Location.Span), diagnostic.Severity, diagnostic.Code, diagnostic.Message,
        [.. fixes.Select(RemedyOf)]);

    private static Remedy RemedyOf(Fix fix) => new(
        fix.Title, [.. fix.Edits.Select(edit => new Edit(edit.Span.Start, edit.Span.End, edit.NewText))], fix.Dialect);
}
