namespace Pl0.Editing;

/// <summary>A way to mend a diagnostic.</summary>
public sealed class Fix
{
    internal Fix(string title, IReadOnlyList<TextEdit> edits, Dialect dialect) =>
        (Title, Edits, Dialect) = (title, edits, dialect);

    /// <summary>What it does, such as <c>Change to 'total'</c>.</summary>
    public string Title { get; }

    /// <summary>The changes to the source; none if it asks for a <see cref="Dialect"/>.</summary>
    public IReadOnlyList<TextEdit> Edits { get; }

    /// <summary>The flag that the compiler should get, if the source is to stay as it is.</summary>
    public Dialect Dialect { get; }
}
