using System.Collections.Immutable;

namespace Pl0.Tests.Generation.Model;

/// <summary>The indexes of an array in one direction, both included.</summary>
internal readonly record struct Dimension(long Low, long High)
{
    public int Length => (int)(High - Low + 1);
}

/// <summary>A variable, an array or a parameter.</summary>
internal sealed class Symbol(string name, DataType type, RoutineModel owner)
{
    public string Name { get; } = name;

    public DataType Type { get; } = type;

    public RoutineModel Owner { get; } = owner;

    /// <summary>None for a scalar. An array parameter has one, of which it is sure to have only the first index.</summary>
    public Dimension[] Dimensions { get; init; } = [];

    /// <summary>The number of cells.</summary>
    public int Length => Dimensions.Aggregate(1, (cells, dimension) => cells * dimension.Length);

    public bool IsArray => Dimensions.Length > 0;

    /// <summary>Whether it is an array of a known length whose one index starts at 0.</summary>
    public bool IsPlainArray => Dimensions is [{ Low: 0 }] && !IsReference;

    public bool IsArrayParameter => IsArray && IsReference;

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

    public Edit Edit { get; init; }

    public ProgramModel Without(object part) => this with { Removed = Removed.Add(part) };

    /// <summary>What the host does at a moment, such as a request's number, while some handlers are in progress.</summary>
    public IEnumerable<HostEvent> EventsAt(long moment, int nesting)
    {
        RoutineModel[] handlers = [.. Main.Routines.Where(routine => !routine.Parameters.Any(p => p.IsReference))];
        var random = new Random((int)moment + Input.Pool.Length);
        for (int count = handlers.Length == 0 || nesting > 2 ? 0 : random.Next(-2, 3); count > 0; count--)
        {
            RoutineModel handler = handlers[random.Next(handlers.Length)];
            object[] arguments = [.. handler.Parameters.Select(parameter => Input.ValueAt(random.Next(100), parameter.Type))];
            bool isBegun = random.Next(3) > 0;
            if (!Removed.Contains(handler))
                yield return new HostEvent(handler.Name, arguments, handler.Result is not null, isBegun);
        }
    }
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
            DataType.Decimal => number * (index % 4 == 0 ? 1m / 7 : 0.25m),
            DataType.Char => (char)('a' + (number % 26)),
            DataType.String => FormattableString.Invariant($"{number}{(index % 5 == 0 ? new string('z', 270) : " and so ")}"),
            _ => number % 2 != 0,
        };
    }
}
