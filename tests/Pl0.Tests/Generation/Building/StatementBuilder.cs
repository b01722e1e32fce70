using Pl0.Tests.Generation.Model;

namespace Pl0.Tests.Generation.Building;

/// <summary>Builds the statements of one routine, in the order of the text.</summary>
/// <param name="fuel">The global that recursive calls count down.</param>
internal sealed class StatementBuilder(GeneratorOptions options, Dice dice, Scope scope, Place fuel)
{
    private static readonly string[] Texts = ["x = ", " ", "it's", "\"q\"", "{ ; }", "100%$"];

    private readonly ExpressionBuilder _expressions = new(options, dice, scope);
    private readonly Numbers _numbers = new(options, dice);
    private readonly int _pl0 = options.Language == Language.Pl0 ? 1 : 0;
    private readonly int _sw = options.Language == Language.Sw ? 1 : 0;
    private int _loopDepth;

    private TypedStatementBuilder Typed => field ??= new TypedStatementBuilder(options, dice, scope, this);

    private bool CanBreak => _loopDepth > 0 && (_sw == 1 || options.IsTyped);

    public Statement[] InLoop(Func<Statement[]> build)
    {
        _loopDepth++;
        Statement[] body = build();
        _loopDepth--;
        return body;
    }

    public Statement[] Several(int low, int high, int depth) => dice.Several(low, high, () => Any(depth));

    /// <summary>Gives a variable or every element of an array a value, so that not everything is zero.</summary>
    public Statement Initialise(Symbol symbol)
    {
        if (!symbol.IsArray)
            return dice.Chance(scope.Routine.Parent is null ? 45 : 3) ? new Read([scope.PlaceOf(symbol)]) : new Assign(scope.PlaceOf(symbol), _expressions.Of(symbol.Type, 0));
        if (!symbol.IsPlainArray)
            return Typed.Fill(symbol);
        Place counter = scope.Scalar(DataType.Integer, s => !s.IsRetyped);
        scope.Loops.Add((counter.Symbol, null));
        var fill = new Assign(new Place(symbol, symbol.Type, counter), _expressions.Of(symbol.Type, 1));
        scope.Loops.Clear();
        return new For(counter, Literal.Of(0), Literal.Of(symbol.Length - 1), 1, [fill]);
    }

    public Statement GiveResult()
    {
        bool widens = scope.Routine.Result is DataType.Real && dice.Chance(15);
        Expression value = _expressions.Stored(widens ? DataType.Integer : scope.Routine.Result.Value, 2);
        value = widens && _pl0 == 1 ? Fractions.KeepWhole(value) : value;
        return _pl0 == 1 && dice.Chance(40) ? new SetResult(scope.Routine, value) : new Return(value);
    }

    /// <summary>Calls a routine, and keeps or shows what it gives.</summary>
    public Statement Use(RoutineModel routine) => Use(_expressions.CallOf(routine, 1));

    private Statement Use(Call call)
    {
        if (call.Routine.Result is not { } type || dice.Chance(12))
            return new Perform(call);
        Expression value = type == DataType.Integer && dice.Chance(60) ? new Binary(_expressions.Integer(0), dice.Pick(["+", "-"]), call) : call;
        return dice.Chance(75) && _expressions.Target(type, 0) is { } target ? new Assign(target, value) : new Write([value]);
    }

    private Statement Any(int depth)
    {
        int compound = depth > 0 ? 1 : 0;
        return dice.Choose<Statement>(
            (26, Assignment),
            (14, Accumulation),
            (9, Output),
            (options.IsTyped ? 35 : 0, () => Typed.Any(depth)),
            (options.HasRequests ? 8 : 0, () => new Perform(new Request("wait", DataType.Integer, _expressions.Integer(0)))),
            (2, () => dice.Several(1, _sw == 1 ? 1 : 2, () => _expressions.Target(_numbers.AnyType(), 1)) is var targets && !targets.Contains(null) ? new Read(targets) : null),
            (14, () => scope.FinishedRoutines.ToList() is [_, ..] routines ? Use(dice.Pick(routines)) : null),
            (4 * _sw, () => _expressions.Target(DataType.Integer, 1) is { } target ? new Perform(new Increment(target, dice.Pick([1, -1]))) : null),
            (scope.Routine.Parent is null ? 0 : 6, Recursion),
            (5, Leave),
            (16 * compound, () => new If(_expressions.Condition(dice.Between(0, 2)), Several(1, 3, depth - 1), dice.Chance(50) ? Several(1, 2, depth - 1) : null)),
            (4 * compound, () => GuardedAccess(depth)),
            (26 * compound, () => Loop(depth)),
            (5 * compound * _sw, () => Choice(depth)),
            (4 * compound, () => Retyping(depth)));
    }

    private Assign Assignment()
    {
        if (_expressions.Target(_numbers.AnyType(), 1) is not { } target)
            return null;
        return new Assign(target, (target.Type, dice.Between(0, 11)) switch
        {
            (DataType.Real, 0) => new Binary(_expressions.Atom(DataType.Integer, 1), "/", _expressions.Atom(DataType.Integer, 1), DataType.Real),
            (DataType.Real, 1) => _expressions.Atom(DataType.Integer, 1),
            (DataType.Integer, 0) when options.HasReals => _expressions.Of(DataType.Real, 1),
            (DataType.Integer, 1) => Literal.Of(dice.Chance(50) ? _numbers.Boundary() : _numbers.Extreme()),
            _ => _expressions.Stored(target.Type, dice.Between(0, 3)),
        });
    }

    // Carries what was computed to the end of the run, where it is compared.
    private Assign Accumulation() => _expressions.Target(DataType.Integer, 0) is { } target
        ? new Assign(target, new Binary(target, dice.Pick(["+", "+", "-"]), _expressions.Integer(dice.Between(0, 2))))
        : null;

    private Write Output() => new(dice.Several(_pl0 == 1 && dice.Chance(5) ? 0 : 1, _sw == 1 ? 1 : 3,
        () => _pl0 == 1 && dice.Chance(12)
            ? new Literal(dice.Pick(Texts))
            : _expressions.Typed.Alone(_numbers.AnyType(), dice.Between(0, 2))));

    private If Leave()
    {
        if (options.Language == Language.Tiny || (scope.Routine.Parent is null && !CanBreak && dice.Chance(90)))
            return null;
        Statement leave = dice.Choose<Statement>(
            (CanBreak ? 30 : 0, () => dice.Chance(50) ? new Break() : new Continue()),
            (scope.Routine.Result is null ? 0 : 12, GiveResult),
            (2, () => new Return(_pl0 == 1 && scope.Routine.Result is null && dice.Chance(20) ? _expressions.Integer(1) : null)));
        return new If(_expressions.Condition(1), [leave]);
    }

    // A call of any routine in scope, itself and those around it too, that counts down a parameter or the shared fuel.
    private If Recursion()
    {
        Call call = _expressions.CallOf(dice.Chance(50) ? scope.Routine : dice.Pick(scope.Routines), 1);
        if (dice.Chance(50) && call.Routine.Parameters is [{ IsReference: false, Type: DataType.Integer }, ..]
            && scope.Routine.Parameters is [{ IsArray: false, Type: DataType.Integer } first, ..])
        {
            Place count = scope.PlaceOf(first);
            call.Arguments[0] = new Binary(count, dice.Pick(["-", "-", "/"]), Literal.Of(dice.Between(1, 3)));
            Binary inRange = _expressions.Logic(_expressions.Compare(count, ">", Literal.Of(0)), both: true, _expressions.Compare(count, "<", Literal.Of(12)));
            return new If(inRange, [Use(call)]);
        }

        return new If(_expressions.Compare(fuel, ">", Literal.Of(0)), [new Assign(fuel, new Binary(fuel, "-", Literal.Of(1))) { IsFixed = true }, Use(call)]);
    }

    // A test that proves an index to be in range, or misses doing so by one.
    private If GuardedAccess(int depth)
    {
        if (scope.Pick(s => s.IsArray && !s.IsReference) is not { } array || scope.Scalar(DataType.Integer, s => !s.IsRetyped) is not { } index)
            return null;
        (long low, long high) = array.Dimensions[0];
        Binary guard = _expressions.Logic(
            _expressions.Compare(index, ">=", Literal.Of(dice.Chance(85) ? low : low - 1)), both: true,
            _expressions.Compare(index, dice.Chance(85) ? "<" : "<=", Literal.Of(high + 1)));
        return new If(guard, Walk(index, array, depth));
    }

    private Statement Loop(int depth)
    {
        bool own = dice.Chance(75);
        if (scope.Scalar(DataType.Integer, s => !s.IsRetyped && !scope.IsCounter(s) && (!own || s.Owner == scope.Routine)) is not { } counter)
            return null;
        Symbol array = dice.Chance(55) ? scope.Pick(s => s.IsArray) : null;
        var shape = new LoopShape(options, dice, scope, _expressions, counter, array);
        return shape.Around(InLoop(() => Walk(counter, array, depth)));
    }

    private Statement[] Walk(Place counter, Symbol array, int depth)
    {
        scope.Loops.Add((counter.Symbol, array));
        Statement[] body = Several(1, 3, depth - 1);
        if (array is { Dimensions.Length: 1 } && dice.Chance(60))
            body = [.. body, new Assign(new Place(array, array.Type, counter), _expressions.Of(array.Type, 1))];
        scope.Loops.RemoveAt(scope.Loops.Count - 1);
        return body;
    }

    private Selection Choice(int depth)
    {
        Expression value = dice.Chance(70) ? new Binary(_expressions.Integer(1), "%", Literal.Of(5)) : _expressions.Integer(1);
        long[] labels = [.. dice.Several(0, 4, () => dice.Chance(90) ? dice.Between(0, 4) : _numbers.Boundary() & options.MaxInteger).Distinct()];
        return new Selection(value, [.. labels.Select(label => (label, Several(0, 2, depth - 1)))], Several(0, 2, depth - 1));
    }

    private Retype Retyping(int depth)
    {
        if (scope.Pick(s => s.IsRetyped && !scope.Retyped.ContainsKey(s)) is not { } variable)
            return null;
        DataType other = scope.Retyped[variable] = variable.Type == DataType.Real ? DataType.Integer : DataType.Real;
        Statement[] body = [new Assign(scope.PlaceOf(variable), _expressions.Of(other, 1)), .. Several(0, 2, depth - 1), new Write([scope.PlaceOf(variable)])];
        scope.Retyped.Remove(variable);
        return new Retype(variable, other, body);
    }
}
