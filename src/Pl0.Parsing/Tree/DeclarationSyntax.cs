namespace Pl0.Parsing;

// A view gives names to the children of one kind of node. It holds only the node, so making one costs nothing.

/// <summary><see cref="SyntaxKind.Program"/></summary>
internal readonly struct ProgramSyntax(SyntaxNode node)
{
    public BlockSyntax Block => new(node.First.Kind == SyntaxKind.Block ? node.First : node.First.Next);
}

/// <summary><see cref="SyntaxKind.Block"/></summary>
internal readonly struct BlockSyntax(SyntaxNode node)
{
    public SyntaxNode Node => node;

    /// <summary>Declarations, and then statements. Only after a syntax error are they mixed.</summary>
    public SyntaxList Items => new(node.First);

    public static bool IsDeclaration(SyntaxNode item) => item.Kind is >= SyntaxKind.Constant and <= SyntaxKind.Function;
}

/// <summary><see cref="SyntaxKind.Constant"/></summary>
internal readonly struct ConstantSyntax(SyntaxNode node)
{
    public SyntaxNode Name => node.First;

    public SyntaxNode Value => node.First.Next;
}

/// <summary><see cref="SyntaxKind.Variable"/> or <see cref="SyntaxKind.Array"/></summary>
internal readonly struct VariableSyntax(SyntaxNode node)
{
    /// <summary>The type that SW writes before the name.</summary>
    public SyntaxNode? Type => StartsWithType(node) ? node.First : null;

    public SyntaxNode Name => StartsWithType(node) ? node.First.Next : node.First;

    public SyntaxNode? Size => node.Kind == SyntaxKind.Array ? Name.Next : null;

    /// <summary>Only TINY has one.</summary>
    public SyntaxNode? InitialValue => node.Kind == SyntaxKind.Variable && Name.Next.Exists ? Name.Next : null;

    public static bool StartsWithType(SyntaxNode declaration) =>
        declaration.First.Kind is SyntaxKind.IntegerType or SyntaxKind.RealType or SyntaxKind.BooleanType;
}

/// <summary><see cref="SyntaxKind.Procedure"/> or <see cref="SyntaxKind.Function"/></summary>
internal readonly struct RoutineSyntax(SyntaxNode node)
{
    public SyntaxNode Node => node;

    public bool IsFunction => node.Kind == SyntaxKind.Function;

    public SyntaxNode Name => node.First;

    public SyntaxList Parameters => new(Name.Next, Block.Node.Index);

    public BlockSyntax Block
    {
        get
        {
            SyntaxNode part = Name.Next;
            while (part.Kind != SyntaxKind.Block)
                part = part.Next;
            return new BlockSyntax(part);
        }
    }
}

/// <summary><see cref="SyntaxKind.Parameter"/> or <see cref="SyntaxKind.ReferenceParameter"/></summary>
internal readonly struct ParameterSyntax(SyntaxNode node)
{
    public bool IsReference => node.Kind == SyntaxKind.ReferenceParameter;

    /// <summary>The type that SW writes before the name.</summary>
    public SyntaxNode? Type => new VariableSyntax(node).Type;

    public SyntaxNode Name => new VariableSyntax(node).Name;
}
