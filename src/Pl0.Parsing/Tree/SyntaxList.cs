namespace Pl0.Parsing;

/// <summary>Siblings in a row, for <c>foreach</c>. Counting them, or finding the last, walks the row.</summary>
/// <param name="first">Where the row starts; if this node does not exist, the row is empty.</param>
/// <param name="end">The index of the sibling before which the row stops.</param>
internal readonly struct SyntaxList(SyntaxNode first, int end = NodeData.None)
{
    public bool IsEmpty => first.Index == end;

    public int Count
    {
        get
        {
            int count = 0;
            foreach (SyntaxNode _ in this)
                count++;
            return count;
        }
    }

    public SyntaxNode? Last
    {
        get
        {
            SyntaxNode? last = null;
            foreach (SyntaxNode node in this)
                last = node;
            return last;
        }
    }

    public SyntaxList WithoutLast => Last is { } last ? new(first, last.Index) : this;

    public SyntaxNode this[int position]
    {
        get
        {
            SyntaxNode node = first;
            for (int passed = 0; passed < position; passed++)
                node = node.Next;
            return node;
        }
    }

    /// <summary>Whether a node of this row is its last.</summary>
    public bool EndsWith(SyntaxNode node) => node.Next.Index == end;

    public Enumerator GetEnumerator() => new(first, end);

    internal struct Enumerator(SyntaxNode first, int end)
    {
        private SyntaxNode _next = first;

        public SyntaxNode Current { get; private set; }

        public bool MoveNext()
        {
            if (_next.Index == end)
                return false;
            Current = _next;
            _next = _next.Next;
            return true;
        }
    }
}
