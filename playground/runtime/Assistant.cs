using Pl0.Editing;

namespace Pl0.Playground;

/// <summary>The language service's answers, in the shapes that the editor takes.</summary>
internal static class Assistant
{
    private static readonly (string Opening, string Advice)[] Controls =
    [
        ("use --dialect ", "tick its box under Dialect"),
        ("name the file *.", "choose that language above the source"),
    ];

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
        Place.Of(diagnostic.Location.Span), diagnostic.Severity, diagnostic.Code, ForThisPage(diagnostic.Message),
        [.. fixes.Select(RemedyOf)]);

    /// <summary>A message may end by naming an option of the tool and of the library. The page has controls.</summary>
    private static string ForThisPage(string message)
    {
        foreach ((string opening, string advice) in Controls)
        {
            if (message.IndexOf(opening, StringComparison.Ordinal) is >= 0 and int start)
                return message[..start] + advice;
        }

        return message;
    }

    private static Remedy RemedyOf(Fix fix) => new(
        fix.Title, [.. fix.Edits.Select(edit => new Edit(edit.Span.Start, edit.Span.End, edit.NewText))], fix.Dialect);
}
