namespace Pl0.Editing;

/// <summary>What a name means.</summary>
public sealed class Hover
{
    internal Hover(TextSpan span, string signature, string description) =>
        (Span, Signature, Description) = (span, signature, description);

    /// <summary>The name.</summary>
    public TextSpan Span { get; }

    /// <summary>Its declaration, with its type. A built-in function has a line for each of its forms.</summary>
    public string Signature { get; }

    /// <summary>Plain text, which may be empty: the comment at its declaration, or who declares it.</summary>
    public string Description { get; }
}
