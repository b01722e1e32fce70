using Pl0.Tests.Generation.Model;

namespace Pl0.Tests.Generation.Evaluation;

/// <summary>Where a value is kept. A reference parameter shares the cell of its argument.</summary>
internal sealed class Cell(object value)
{
    public object Value { get; set; } = value;
}

/// <summary>One call of a routine.</summary>
internal sealed class Activation
{
    private readonly Dictionary<Symbol, Cell[]> _cells = [];
    private readonly Activation _outer;

    public Activation(RoutineModel routine, Activation outer, IEnumerable<Cell[]> arguments)
    {
        (Routine, _outer) = (routine, outer);
        Result = Arithmetic.Zero(routine.Result ?? DataType.Integer);
        foreach ((Symbol parameter, Cell[] argument) in routine.Parameters.Zip(arguments))
            _cells[parameter] = argument;
        foreach (Symbol variable in routine.Variables)
            _cells[variable] = [.. Enumerable.Range(0, variable.Length).Select(
                _ => new Cell(variable.Initial == 0 ? Arithmetic.Zero(variable.Type) : variable.Initial))];
    }

    public RoutineModel Routine { get; }

    public object Result { get; set; }

    public Cell[] this[Symbol symbol] => Of(symbol.Owner)._cells[symbol];

    public Activation Of(RoutineModel routine) => Routine == routine ? this : _outer.Of(routine);
}
