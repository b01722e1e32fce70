using System.Text.Json.Serialization;
using Pl0.Editing;

namespace Pl0.Playground;

/// <summary>A part of the source, as the editor counts it.</summary>
internal sealed record Place(int From, int To)
{
    public static Place Of(TextSpan span) => new(span.Start, span.End);

    public static Place Of(CodeSpan span) => new(span.Start, span.Start + span.Length);
}

internal sealed record Edit(int From, int To, string Insert);

/// <summary>A fix: edits of the text, or a flag to turn on.</summary>
internal sealed record Remedy(string Title, Edit[] Edits, Dialect Dialect);

internal sealed record Problem(Place Place, Severity Severity, string Code, string Message, Remedy[] Fixes);

/// <param name="Colours">For each kind of word, the start and the end of each such word, in one flat list.</param>
internal sealed record Analysis(Problem[] Problems, Dictionary<string, int[]> Colours);

internal sealed record Completions(Place Place, IReadOnlyList<Completion> Items);

internal sealed record Explanation(Place Place, string Signature, string Description);

/// <summary>A line of a stage, with the source that it came from, if any.</summary>
internal sealed record Row(string Text, Place? Place);

/// <summary>A stage's lines, or else why the program has no such stage.</summary>
internal sealed record Stage(Row[] Rows, string? Refusal = null);

internal enum RunStatus
{
    Running,
    Waiting,
    Completed,
    Faulted,
}

/// <summary>What a run did since it was last asked.</summary>
/// <param name="IsCut">Whether it wrote more than <paramref name="Output"/>, which is then the end of that.</param>
/// <param name="Report">A fault, or the variables of a program that cannot write.</param>
/// <param name="Place">Where the fault or the waiting read is.</param>
internal sealed record Slice(RunStatus Status, string Output, bool IsCut, long Steps, string Report, Place? Place);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, UseStringEnumConverter = true)]
[JsonSerializable(typeof(Analysis))]
[JsonSerializable(typeof(Completions))]
[JsonSerializable(typeof(Explanation))]
[JsonSerializable(typeof(Stage))]
[JsonSerializable(typeof(Slice))]
internal sealed partial class AnswerJson : JsonSerializerContext;
