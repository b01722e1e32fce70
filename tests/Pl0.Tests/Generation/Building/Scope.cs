using System.Globalization;
using Pl0.Tests.Generation.Model;

namespace Pl0.Tests.Generation.Building;

/// <summary>What the body of one routine can name, and where in that body the builders are.</summary>
internal sealed class Scope
{
    private readonly Dice _dice;
    private readonly Symbol[] _visible;

    public Scope(RoutineModel routine, Dice dice)
    {
        _dice = dice;
        Routine = routine;
        _visible = [.. routine.Chain.SelectMany(r => r.Parameters.Concat(r.Variables)).DistinctBy(s => s.Name).Where(s => !s.IsReserved)];
        Constants = [.. routine.Chain.SelectMany(r => r.Constants).SelectMany(Readings)];
        Routines = [.. routine.Chain.SelectMany(r => r.Routines)];
    }

    public RoutineModel Routine { get; }

    public Literal[] Constants { get; }

    public RoutineModel[] Routines { get; }

    /// <summary>The routines whose bodies are built already, so that calling one adds no unguarded recursion.</summary>
    public IEnumerable<RoutineModel> FinishedRoutines => Routines.Where(r => r.Body is not null);

    /// <summary>The counted loops around this place, each with the array that it walks, if any.</summary>
    public List<(Symbol Counter, Symbol Array)> Loops { get; } = [];

    /// <summary>The variables that a conversion statement has given another type.</summary>
    public Dictionary<Symbol, DataType> Retyped { get; } = [];

    public Place PlaceOf(Symbol symbol) => new(symbol, Retyped.GetValueOrDefault(symbol, symbol.Type));

    public bool IsCounter(Symbol symbol) => Loops.Any(loop => loop.Counter == symbol);

    /// <summary>A symbol that fits, or null. Half of the time it is of this routine, if it has one.</summary>
    public Symbol Pick(Func<Symbol, bool> fits)
    {
        Symbol[] all = [.. _visible.Where(fits)];
        Symbol[] own = [.. all.Where(s => s.Owner == Routine)];
        return all.Length == 0 ? null : _dice.Pick(own.Length > 0 && _dice.Chance(50) ? own : all);
    }

    public Place Scalar(DataType type, Func<Symbol, bool> fits = null) =>
        Pick(s => !s.IsArray && PlaceOf(s).Type == type && (fits is null || fits(s))) is { } symbol ? PlaceOf(symbol) : null;

    // A constant with a fraction is a decimal or a real, as its place needs.
    private static Literal[] Readings(Literal constant) => constant.Value is decimal
        ? [constant, new Literal(double.Parse(FormattableString.Invariant($"{constant.Value}"), CultureInfo.InvariantCulture), constant.Name)]
        : [constant];
}
