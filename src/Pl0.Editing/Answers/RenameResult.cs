namespace Pl0.Editing;

/// <summary>The edits of a rename, or the reason why there are none.</summary>
public sealed class RenameResult
{
    internal RenameResult(TextSpan span, IReadOnlyList<TextEdit> edits, string? refusal) =>
        (Span, Edits, Refusal) = (span, edits, refusal);

    /// <summary>The name that was asked about; empty if there is none.</summary>
    public TextSpan Span { get; }

    /// <summary>One for each place where the name stands.</summary>
    public IReadOnlyList<TextEdit> Edits { get; }

    /// <summary>Why it cannot be renamed, as a sentence for the author; null if it can.</summary>
    public string? Refusal { get; }
}
