namespace Pl0.Parsing;

/// <summary>
/// A node as it is stored. All nodes share one array and hold no references, so a large tree gives the garbage
/// collector no work.
/// </summary>
internal struct NodeData
{
    /// <summary>The index of no node.</summary>
    public const int None = 0;

    public SyntaxKind Kind;
    public int Start;
    public int End;

    /// <summary>
    /// The index of the first child. For a leaf: its name, its small value, or the complement of an index into the long
    /// numbers.
    /// </summary>
    public int Content;

    /// <summary>The index of the next sibling.</summary>
    public int Next;
}
