using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>What is done to a value after it has been computed, in this order, to give it the type that its place needs.</summary>
[Flags]
internal enum Conversion : byte
{
    None = 0,

    /// <summary>Makes a true bool -1.</summary>
    Negate = 1,
    ToReal = 2,
    ToInteger = 4,

    /// <summary>Makes any integer but 0 true.</summary>
    ToBoolean = 8,
}

/// <summary>What the binder has found out about one node.</summary>
internal struct Meaning
{
    /// <summary>For a name, the id of its symbol. For an operator, its <see cref="Machine.Operator"/>. For a loop or a switch, its hidden cell.</summary>
    public int Value;

    /// <summary>The type of the value before <see cref="Conversion"/>. For an operator in a chain, that of the result so far.</summary>
    public ValueKind Type;

    public Conversion Conversion;

    public readonly Operator Operator => (Operator)Value;
}

/// <summary>A syntax tree with the meaning of each node beside it, which saves building a second tree.</summary>
internal sealed class BoundProgram(SyntaxTree tree, DiagnosticBag mistakes)
{
    private readonly Meaning[] _meanings = new Meaning[tree.NodeCount];

    public SyntaxTree Tree { get; } = tree;

    public DiagnosticBag Mistakes { get; } = mistakes;

    /// <summary>Every symbol, by its id. Id 0 is none.</summary>
    public List<Symbol?> Symbols { get; } = new(16) { null };

    /// <summary>The main block first, and every routine after the one that declares it.</summary>
    public List<RoutineSymbol> Routines { get; } = [];

    public ref Meaning this[SyntaxNode node] => ref _meanings[node.Index];

    public Symbol? SymbolOf(SyntaxNode name) => Symbols[this[name].Value];

    public T Register<T>(T symbol)
        where T : Symbol
    {
        symbol.Id = Symbols.Count;
        Symbols.Add(symbol);
        return symbol;
    }
}
