namespace Pl0.Editing;

/// <summary>A token or a comment, with what decides its colour.</summary>
public sealed class Word
{
    internal Word(TextSpan span, WordKind kind, bool isDeclaration) =>
        (Span, Kind, IsDeclaration) = (span, kind, isDeclaration);

    /// <summary>Where it stands.</summary>
    public TextSpan Span { get; }

    /// <summary>What it is. A name that means nothing counts as a variable.</summary>
    public WordKind Kind { get; }

    /// <summary>Whether it is a name that is being declared.</summary>
    public bool IsDeclaration { get; }
}
