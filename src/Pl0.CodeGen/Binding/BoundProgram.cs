using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>A syntax tree with what the binder has found out about each node, which saves building a second tree.</summary>
internal sealed class BoundProgram(SyntaxTree tree, DiagnosticBag mistakes)
{
    private readonly Findings[] _findings = new Findings[tree.NodeCount];
    private readonly List<Symbol?> _symbols = new(16) { null };
    private readonly TypeSymbol[] _types = TypeSymbol.All;
    private Dictionary<int, HiddenCell>? _hiddenCells;

    public SyntaxTree Tree { get; } = tree;

    public DiagnosticBag Mistakes { get; } = mistakes;

    /// <summary>The main block first, and every routine after the one that declares it.</summary>
    public List<RoutineSymbol> Routines { get; } = [];

    public RoutineSymbol Main => Routines[0];

    /// <summary>What a name means, or what the declaration of a routine declares.</summary>
    public Symbol? SymbolOf(SyntaxNode name) => _symbols[_findings[name.Index].Symbol.Number];

    /// <summary>The type of a value, before its conversion. An operator in a chain has that of the result so far.</summary>
    public TypeSymbol TypeOf(SyntaxNode value) => _types[_findings[value.Index].Type];

    /// <summary>What gives a value the type that its place needs.</summary>
    public Conversion ConversionOf(SyntaxNode value) => _findings[value.Index].Conversion;

    /// <summary>The machine's operator for an operator of the source, chosen by the types of its operands.</summary>
    public Operator OperatorOf(SyntaxNode @operator) => (Operator)_findings[@operator.Index].Operator;

    /// <summary>The first of the cells in which a statement keeps what it has evaluated.</summary>
    public HiddenCell HiddenCellOf(SyntaxNode statement) => _hiddenCells![statement.Index];

    public void SetSymbol(SyntaxNode name, Symbol symbol) => _findings[name.Index].Symbol = symbol.Id;

    public TypeSymbol SetType(SyntaxNode value, TypeSymbol type)
    {
        _findings[value.Index].Type = type.Id;
        return type;
    }

    public void AddConversion(SyntaxNode value, Conversion conversion) => _findings[value.Index].Conversion |= conversion;

    public void SetOperator(SyntaxNode @operator, Operator chosen) => _findings[@operator.Index].Operator = checked((byte)chosen);

    public void SetHiddenCell(SyntaxNode statement, HiddenCell cell) => (_hiddenCells ??= [])[statement.Index] = cell;

    /// <summary>Gives a new symbol its id.</summary>
    public T Register<T>(T symbol)
        where T : Symbol
    {
        symbol.Id = new SymbolId(_symbols.Count);
        _symbols.Add(symbol);
        return symbol;
    }

    // Eight bytes for each node, and numbers in place of references, so that the garbage collector has nothing to follow.
    private struct Findings
    {
        public SymbolId Symbol;
        public ushort Type;
        public byte Operator;
        public Conversion Conversion;
    }
}
