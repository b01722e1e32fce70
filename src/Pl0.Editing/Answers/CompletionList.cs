namespace Pl0.Editing;

/// <summary>What can be written at one place.</summary>
public sealed class CompletionList
{
    internal CompletionList(TextSpan span, IReadOnlyList<Completion> items) => (Span, Items) = (span, items);

    /// <summary>The word that an item replaces; empty if none has been started.</summary>
    public TextSpan Span { get; }

    /// <summary>
    /// The nearest declarations first. They are not filtered by the word so far, which editors do themselves.
    /// </summary>
    public IReadOnlyList<Completion> Items { get; }
}

/// <summary>A name or a keyword that can be written.</summary>
public sealed class Completion
{
    internal Completion(string label, WordKind kind, string detail) => (Label, Kind, Detail) = (label, kind, detail);

    /// <summary>The word.</summary>
    public string Label { get; }

    /// <summary>What it is.</summary>
    public WordKind Kind { get; }

    /// <summary>Its declaration, on one line; empty for a keyword.</summary>
    public string Detail { get; }
}
