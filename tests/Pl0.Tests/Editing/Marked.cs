using Pl0.Editing;
using Pl0.Tests.Support;

namespace Pl0.Tests.Editing;

/// <summary>A source in which '$' marks the cursor. It may start with "sw:" or "tiny:", and has the shop as its host.</summary>
internal sealed class Marked
{
    public Marked(string source, Pl0Compiler compiler = null)
    {
        string language = source.Split(':')[0] is "sw" or "tiny" ? source.Split(':')[0] : null;
        source = language is null ? source : source[(language.Length + 1)..];
        (Offset, Name, Compiler) = (source.IndexOf('$'), $"test.{language ?? "pl0"}", compiler ?? Host);
        Text = source.Replace("$", "");
        Document = new Pl0LanguageService(Compiler).Analyze(Text, Name);
    }

    public static Pl0Compiler Host { get; } = BasketHost.Compiler.WithParameter<BasketHost.Basket>("basket").WithVariable("limit");

    public Pl0Compiler Compiler { get; }

    public string Name { get; }

    public string Text { get; }

    public Pl0Document Document { get; }

    public int Offset { get; }

    public string[] Labels => [.. Document.GetCompletions(Offset).Items.Select(item => item.Label)];

    public static string Apply(string text, IEnumerable<TextEdit> edits) => edits.Reverse()
        .Aggregate(text, (edited, edit) => edited.Remove(edit.Span.Start, edit.Span.Length).Insert(edit.Span.Start, edit.NewText));

    public string TextOf(TextSpan span) => Text.Substring(span.Start, span.Length);

    /// <summary>The source with each of some spans in «».</summary>
    public string Showing(IEnumerable<TextSpan> spans) =>
        spans.Reverse().Aggregate(Text, (text, span) => text.Insert(span.End, "»").Insert(span.Start, "«"));
}
