using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>The number of a <see cref="Symbol"/>. The default is that of none.</summary>
internal readonly record struct SymbolId(int Number);

/// <summary>What a name has been declared to be.</summary>
internal abstract class Symbol(string name, TextSpan span, int level)
{
    public string Name { get; } = name;

    /// <summary>The name in its declaration; empty for what the host declares.</summary>
    public TextSpan Span { get; set; } = span;

    /// <summary>How many routines enclose the declaration; 0 for a global.</summary>
    public int Level { get; } = level;

    /// <summary>How the <see cref="BoundProgram"/> refers to it.</summary>
    public SymbolId Id { get; set; }

    /// <summary>The type of its value, its elements or its result.</summary>
    public TypeSymbol Type { get; set; } = TypeSymbol.Unknown;

    /// <summary>Whether its declaration has an error, so that no use of it can be judged.</summary>
    public bool IsDamaged { get; set; }
}

internal sealed class ConstantSymbol(string name, TextSpan span, int level) : Symbol(name, span, level)
{
    /// <summary>The value, as a cell would hold it.</summary>
    public long Cell { get; set; }
}

/// <summary>A variable, an array or a parameter. A conversion statement changes its <see cref="Symbol.Type"/> from there on in the text.</summary>
internal sealed class VariableSymbol(string name, TextSpan span, int level) : Symbol(name, span, level)
{
    /// <summary>Its first cell, from the frame's base. Parameters lie below the base.</summary>
    public int Offset { get; set; }

    /// <summary>The number of elements of an array; 0 for a scalar.</summary>
    public int Length { get; init; }

    public bool IsArray => Length > 0;

    public bool IsReference { get; init; }

    /// <summary>Whether the program changes its type, so that its cell holds a real throughout.</summary>
    public bool IsHeldAsReal { get; set; }

    /// <summary>Whether the host declared it, and the script has not yet done so too.</summary>
    public bool AwaitsDeclaration { get; set; }
}

/// <summary>What can be called: a routine of the script, or a function of the host.</summary>
internal abstract class CallableSymbol(string name, TextSpan span, int level, Parameter[] parameters) : Symbol(name, span, level)
{
    public Parameter[] Parameters { get; } = parameters;
}

internal sealed class HostFunctionSymbol(HostImport import) : CallableSymbol(import.Name, default, 0, import.Signature.Parameters)
{
    public HostImport Import { get; } = import;
}

/// <summary>The main block, a procedure or a function.</summary>
internal sealed class RoutineSymbol(string name, TextSpan span, RoutineSymbol? parent, Parameter[] parameters, int index)
    : CallableSymbol(name, span, parent?.BodyLevel ?? -1, parameters)
{
    public RoutineSymbol? Parent { get; } = parent;

    /// <summary>Its place in <see cref="BoundProgram.Routines"/>.</summary>
    public int Index { get; } = index;

    /// <summary>The level of what it declares.</summary>
    public int BodyLevel => Level + 1;

    public BlockSyntax Block { get; set; }

    /// <summary>What it declares, in order.</summary>
    public List<Symbol> Members { get; } = [];

    public FrameLayout Frame { get; } = new();

    /// <summary>The hidden variable that assignment to the function's name sets, if there is any such assignment.</summary>
    public VariableSymbol? ResultVariable { get; set; }

    /// <summary>Whether the binder is inside it.</summary>
    public bool IsOpen { get; set; }

    /// <summary>The address of its leading jump, once it has been emitted.</summary>
    public int? Entry { get; set; }
}
