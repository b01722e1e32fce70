using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>A node as it is stored. All nodes share one array and hold no references, so a large tree gives the garbage collector no work.</summary>
internal struct NodeData
{
    /// <summary>The index of no node.</summary>
    public const int None = 0;

    public SyntaxKind Kind;
    public int Start;
    public int End;

    /// <summary>The index of the first child. For a leaf: its name, its small value, or the complement of an index into the long numbers.</summary>
    public int Content;

    /// <summary>The index of the next sibling.</summary>
    public int Next;
}

/// <summary>A place where a node may turn out to start.</summary>
/// <param name="Before">The node that would be its elder sibling.</param>
/// <param name="Start">Its offset in the source.</param>
internal readonly record struct Mark(int Before, int Start);

/// <summary>Builds a tree from the leaves up: nodes are added in a row, and closing a node makes all since a <see cref="Mark"/> its children.</summary>
internal struct TreeBuilder
{
    private const int LargestFirstCapacity = 4000;

    private readonly int _sourceLength;
    private int _last;

    public TreeBuilder(int sourceLength)
    {
        // Ordinary programs have a node for every two to four characters.
        _sourceLength = sourceLength;
        Nodes = GC.AllocateUninitializedArray<NodeData>(Math.Min((sourceLength / 2) + 8, LargestFirstCapacity));
        Nodes[NodeData.None] = default;
    }

    public NodeData[] Nodes { get; private set; }

    public int Count { get; private set; } = 1;

    public List<long> LongNumbers { get; } = [];

    public readonly SyntaxKind LastKind => Nodes[_last].Kind;

    public readonly Mark Open(int start) => new(_last, start);

    public void AddLeaf(SyntaxKind kind, in Lexeme token) => Add(kind, token.Start, token.End, token.Value);

    public void AddLongNumber(SyntaxKind kind, TextSpan span, long value)
    {
        Add(kind, span.Start, span.End, ~LongNumbers.Count);
        LongNumbers.Add(value);
    }

    public void Close(Mark mark, SyntaxKind kind, int end)
    {
        int first = _last == mark.Before ? NodeData.None : Nodes[mark.Before].Next;
        _last = mark.Before;
        Add(kind, Math.Min(mark.Start, end), end, first);
    }

    /// <summary>Gives the index of the root, which is the last node.</summary>
    public readonly int Finish()
    {
        Nodes[NodeData.None] = default;
        return _last;
    }

    private void Add(SyntaxKind kind, int start, int end, int content)
    {
        if (Count == Nodes.Length)
            Grow(end);
        NodeData[] nodes = Nodes;
        int index = Count++;
        nodes[index] = new NodeData { Kind = kind, Start = start, End = end, Content = content };
        nodes[_last].Next = index;
        _last = index;
    }

    /// <summary>Makes room for the rest of the source at the density so far, so that even a huge tree is seldom copied.</summary>
    private void Grow(int offset)
    {
        long expected = (long)Count * _sourceLength / Math.Max(offset, Count);
        NodeData[] larger = GC.AllocateUninitializedArray<NodeData>((int)Math.Min(Array.MaxLength, Math.Max(expected + (expected / 16), Count + (Count / 4) + 8)));
        Nodes.CopyTo(larger, 0);
        Nodes = larger;
    }
}
