using System.Collections.Immutable;

namespace Pl0.Tests.Generation.Model;

/// <summary>A variable, an array or a parameter.</summary>
internal sealed class Symbol(string name, DataType type, RoutineModel owner)
{
    public string Name { get; } = name;

    public DataType Type { get; } = type;

    public RoutineModel Owner { get; } = owner;

    /// <summary>The number of elements, or 0 for a scalar.</summary>
    public int Length { get; init; }

    public bool IsArray => Length > 0;

    public bool IsReference { get; init; }

    /// <summary>Whether SW's conversion statements change its type, so that it is held as a real throughout.</summary>
    public bool IsRetyped { get; init; }

    /// <summary>Whether it only keeps the program finite, so that random statements leave it alone.</summary>
    public bool IsReserved { get; init; }

    /// <summary>The value that a TINY declaration gives it.</summary>
    public long Initial { get; init; }
}

/// <summary>A procedure, a function, or the main block, which has no parent.</summary>
internal sealed class RoutineModel(string name, RoutineModel parent, DataType? result)
{
    public string Name { get; } = name;

    public RoutineModel Parent { get; } = parent;

    public DataType? Result { get; } = result;

    public int Depth => Parent is null ? 0 : Parent.Depth + 1;

    public List<Literal> Constants { get; } = [];

    public List<Symbol> Parameters { get; } = [];

    public List<Symbol> Variables { get; } = [];

    public List<RoutineModel> Routines { get; } = [];

    /// <summary>Null while the routine is being built.</summary>
    public Statement[] Body { get; set; }

    /// <summary>This routine, then those around it.</summary>
    public IEnumerable<RoutineModel> Chain => Parent is null ? [this] : Parent.Chain.Prepend(this);
}

/// <summary>A program of any of the three languages, less the statements and routines that were taken out of it.</summary>
internal sealed record ProgramModel(GeneratorOptions Options, RoutineModel Main, InputModel Input)
{
    public ImmutableHashSet<object> Removed { get; private init; } = ImmutableHashSet.Create<object>(ReferenceEqualityComparer.Instance);

    /// <summary>How often the main block repeats its work.</summary>
    public long Rounds { get; init; } = 2;

    public ProgramModel Without(object part) => this with { Removed = Removed.Add(part) };
}

/// <summary>Input of whatever type is asked for, made from <paramref name="Pool"/>.</summary>
internal sealed record InputModel(long[] Pool)
{
    /// <summary>How many values there are before the input ends or turns bad.</summary>
    public int Count { get; init; } = int.MaxValue;

    /// <summary>The text after the last value, or null if the input ends there.</summary>
    public string Garbage { get; init; }

    public object ValueAt(int index, DataType type)
    {
        long number = Pool[index % Pool.Length];
        return type switch
        {
            DataType.Integer => (object)number,
            DataType.Real => number / 8.0,
            _ => number % 2 != 0,
        };
    }
}
