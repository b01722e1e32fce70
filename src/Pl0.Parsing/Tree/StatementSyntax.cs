namespace Pl0.Parsing;

/// <summary><see cref="SyntaxKind.Compound"/></summary>
internal readonly struct CompoundSyntax(SyntaxNode node)
{
    public SyntaxList Statements => new(node.First);
}

/// <summary><see cref="SyntaxKind.Assignment"/></summary>
internal readonly struct AssignmentSyntax(SyntaxNode node)
{
    public SyntaxNode Target => node.First;

    public SyntaxNode Value => node.First.Next;
}

/// <summary><see cref="SyntaxKind.If"/></summary>
internal readonly struct IfSyntax(SyntaxNode node)
{
    /// <summary>The <c>if</c>, each <c>else if</c>, and the <c>else</c>.</summary>
    public BranchList Branches => new(node.First);

    internal struct BranchList(SyntaxNode first)
    {
        private SyntaxNode _next = first;

        public BranchSyntax Current { get; private set; }

        public readonly BranchList GetEnumerator() => this;

        public bool MoveNext()
        {
            if (!_next.Exists)
                return false;
            Current = new BranchSyntax(_next);
            _next = Current.Body.Next;
            return true;
        }
    }
}

/// <summary>One of the ways through an <see cref="IfSyntax"/>.</summary>
internal readonly struct BranchSyntax(SyntaxNode start)
{
    /// <summary>The <c>else</c> has none.</summary>
    public SyntaxNode? Condition => start.Next.Exists ? start : null;

    public SyntaxNode Body => start.Next.Exists ? start.Next : start;

    public bool IsLast => !Body.Next.Exists;
}

/// <summary><see cref="SyntaxKind.While"/></summary>
internal readonly struct WhileSyntax(SyntaxNode node)
{
    public TextSpan Keyword => node.FirstWord;

    public SyntaxNode Condition => node.First;

    public SyntaxNode Body => node.First.Next;
}

/// <summary><see cref="SyntaxKind.RepeatUntil"/> or <see cref="SyntaxKind.RepeatWhile"/></summary>
internal readonly struct RepeatSyntax(SyntaxNode node)
{
    public TextSpan Keyword => node.FirstWord;

    public SyntaxNode Body => node.First;

    public SyntaxNode Condition => node.First.Next;

    /// <summary>The outcome of the condition on which the body runs again.</summary>
    public bool RepeatsOn => node.Kind == SyntaxKind.RepeatWhile;
}

/// <summary><see cref="SyntaxKind.ForTo"/>, <see cref="SyntaxKind.ForDownTo"/> or <see cref="SyntaxKind.ForIn"/></summary>
internal readonly struct ForSyntax(SyntaxNode node)
{
    public SyntaxNode Node => node;

    public TextSpan Keyword => node.FirstWord;

    public bool CountsDown => node.Kind == SyntaxKind.ForDownTo;

    public SyntaxNode Counter => node.First;

    public SyntaxNode Start => Counter.Next;

    public SyntaxNode Bound => Start.Next;

    public SyntaxNode Body => Bound.Next;
}

/// <summary><see cref="SyntaxKind.Switch"/></summary>
internal readonly struct SwitchSyntax(SyntaxNode node)
{
    public SyntaxNode Node => node;

    public SyntaxNode Value => node.First;

    public SyntaxList Arms => new(node.First.Next);
}

/// <summary><see cref="SyntaxKind.Case"/> or <see cref="SyntaxKind.Default"/>; after a syntax error, any statement.</summary>
internal readonly struct ArmSyntax(SyntaxNode node)
{
    /// <summary>The default has none.</summary>
    public SyntaxNode? Label => node.Kind == SyntaxKind.Case ? node.First : null;

    public SyntaxNode Body => node.Kind switch
    {
        SyntaxKind.Case => node.First.Next,
        SyntaxKind.Default => node.First,
        _ => node,
    };
}

/// <summary><see cref="SyntaxKind.Return"/> or <see cref="SyntaxKind.Exit"/></summary>
internal readonly struct ReturnSyntax(SyntaxNode node)
{
    public SyntaxNode Node => node;

    public TextSpan Keyword => node.FirstWord;

    public SyntaxNode? Value => node.First.Exists ? node.First : null;
}

/// <summary><see cref="SyntaxKind.Read"/>, <see cref="SyntaxKind.Write"/> or <see cref="SyntaxKind.WriteLines"/></summary>
internal readonly struct InputOutputSyntax(SyntaxNode node)
{
    public SyntaxNode Node => node;

    public SyntaxNode Keyword => node.First;

    public SyntaxList Items => new(node.First.Next);

    /// <summary>Whether it has no items, or ends with the ')' that encloses them.</summary>
    public bool LooksLikeCall => Items.Last is not { } last || last.Span.End < node.Span.End;

    /// <summary>The statement, read as the call of a routine that has the keyword's name.</summary>
    public CallSyntax AsCall => new(node);
}
