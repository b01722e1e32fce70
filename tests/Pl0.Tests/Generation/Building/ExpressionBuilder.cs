using Pl0.Tests.Generation.Model;

namespace Pl0.Tests.Generation.Building;

/// <summary>Builds well-typed expressions for one place in a program.</summary>
internal sealed class ExpressionBuilder(GeneratorOptions options, Dice dice, Scope scope)
{
    private readonly Numbers _numbers = new(options, dice);
    private readonly int _sw = options.Language == Language.Sw ? 1 : 0;
    private readonly int _tiny = options.Language == Language.Tiny ? 1 : 0;
    private readonly int _reals = options.HasReals ? 1 : 0;
    private readonly int _typed = options.IsTyped ? 1 : 0;

    public TypedExpressionBuilder Typed => field ??= new TypedExpressionBuilder(options, dice, scope, this);

    /// <inheritdoc cref="TypedExpressionBuilder.Stored"/>
    public Expression Stored(DataType type, int depth) => Typed.Stored(type, depth);

    public Expression Of(DataType type, int depth) => type switch
    {
        DataType.Integer => Integer(depth),
        DataType.Real => Real(depth),
        DataType.Decimal => Typed.Decimal(depth),
        DataType.String => Typed.String(depth),
        DataType.Char => Typed.Char(depth),
        _ => Condition(depth),
    };

    public Expression Integer(int depth) => depth <= 0 ? Atom(DataType.Integer, 0) : dice.Choose<Expression>(
        (25, () => Atom(DataType.Integer, depth)),
        (30, () => new Binary(Integer(depth - 1), dice.Pick(["+", "-"]), Integer(depth - 1))),
        (10, () => new Binary(Integer(depth - 1), "*", Integer(depth - 1))),
        (16, () => Divide(Integer(depth - 1), Literal.Of(_numbers.Divisor()))),
        (5, () => Divide(Integer(depth - 1), Integer(depth - 1))),
        (3, () => new Unary("-", Integer(depth - 1), DataType.Integer)),
        (4, () => new Binary(Literal.Of(_numbers.Extreme()), dice.Pick(["+", "-", "*", "/"]), Integer(depth - 1))),
        (3, () => new Binary(Integer(depth - 1), dice.Pick(["+", "-", "*"]), Literal.Of(_numbers.Extreme()))),
        (4, DivisionIdiom),
        (5, () => OperandThenItsChange(depth)),
        (12 * _tiny, () => new Binary(Integer(depth - 1), dice.Pick(["&", "|", "~"]), Integer(depth - 1))),
        (6 * _tiny, () => Condition(depth - 1)),
        (9 * _reals, () => new Unary("toint", Real(depth - 1), DataType.Integer)),
        (45 * _typed, () => Typed.Integer(depth - 1)),
        (options.HasRequests ? 12 : 0, () => new Request("ask", DataType.Integer, Integer(depth - 1))),
        (options.CallsHost ? 6 * (1 - _tiny) : 0,
            () => new HostCall(GeneratedHost.IntegerFunction, DataType.Integer, Integer(depth - 1), Integer(depth - 1))));

    public Expression Condition(int depth) => dice.Choose<Expression>(
        (40, () => Compare(Integer(depth), dice.Pick(Binary.Relations), Integer(depth - 1))),
        (8, () => Compare(Remainder(Integer(0), Literal.Of(_numbers.Divisor())), dice.Pick(["=", "#"]), Literal.Of(dice.Pick([0, 0, 1, -1])))),
        (4, () => DivisionIdiom() is { Left: Binary quotient } idiom ? Compare(idiom, dice.Pick(["=", "#"]), quotient.Left) : null),
        (10 * (1 - _tiny), () => new Unary("odd", Integer(depth), DataType.Boolean)),
        (8 * _tiny, () => Integer(depth)),
        (90 * _typed, () => Typed.Condition(depth)),
        (10 * _sw, () => Atom(DataType.Boolean, depth)),
        (14 * _reals, () => Mixed(depth, dice.Pick(Binary.Relations), DataType.Boolean)),
        (depth > 0 ? 3 * _sw : 0, () => Compare(Condition(depth - 1), dice.Pick(["=", "#"]), Condition(depth - 1))),
        (depth > 0 ? 18 : 0, () => Logic(Condition(depth - 1), dice.Chance(50), Condition(depth - 1))),
        (depth > 0 ? 7 : 0, () => _tiny == 1 ? new Unary("!", Condition(depth - 1), DataType.Integer) : new Unary("not", Condition(depth - 1), DataType.Boolean)));

    public Binary Compare(Expression left, string relation, Expression right) => new(left, relation, right, _tiny == 1 ? DataType.Integer : DataType.Boolean);

    public Binary Logic(Expression left, bool both, Expression right) =>
        _tiny == 1 ? new Binary(left, both ? "&" : "|", right) : new Binary(left, both ? "and" : "or", right, DataType.Boolean);

    /// <summary>A variable or an element to store in, or null if there is none. It is seldom the counter of a loop around it.</summary>
    public Place Target(DataType type, int depth) =>
        (dice.Chance(scope.Loops.Any(loop => loop.Array is not null) ? 50 : 20) ? Element(type, depth) : null)
        ?? scope.Scalar(type, s => !scope.IsCounter(s) || dice.Chance(8));

    public Call CallOf(RoutineModel routine, int depth)
    {
        Place previous = null;
        return new Call(routine, [.. routine.Parameters.Select(Argument)]);

        Expression Argument(Symbol parameter)
        {
            if (!parameter.IsReference)
                return parameter.Type == DataType.Real && dice.Chance(20) ? Integer(depth) : Stored(parameter.Type, depth);
            if (parameter.IsArray)
                return new WholeArray(scope.Pick(s => s.Dimensions.Length == 1 && s.Type == parameter.Type));
            if (previous?.Type != parameter.Type || dice.Chance(70))
                previous = Target(parameter.Type, depth) ?? scope.Scalar(parameter.Type);
            return previous;
        }
    }

    /// <summary>An operand that holds no <c>/</c> of its own, which an assignment to a real would turn into real division.</summary>
    public Expression Atom(DataType type, int depth) => dice.Choose<Expression>(
        (40, () => scope.Scalar(type)),
        (type == DataType.Real ? 40 : 24, () => new Literals(options, dice).Of(type)),
        (4, () => scope.Constants.Where(c => c.Type == type).ToList() is [_, ..] constants ? dice.Pick(constants) : null),
        (type == DataType.Integer && scope.Loops.Count > 0 ? 14 : 0, () => scope.PlaceOf(dice.Pick(scope.Loops).Counter)),
        (depth >= 0 ? 18 : 0, () => Element(type, depth - 1)),
        (depth > 0 ? 40 : 0, () => FunctionCall(type, depth - 1)),
        (type == DataType.Integer && depth >= 0 ? 2 * _sw : 0, () => Target(type, -1) is { } target ? new Increment(target, dice.Pick([1, -1])) : null));

    private Expression Real(int depth) => depth <= 0 ? Atom(DataType.Real, 0) : dice.Choose<Expression>(
        (25, () => Atom(DataType.Real, depth)),
        (55, () => Mixed(depth - 1, dice.Pick(["+", "-", "*", "*", "/"]), DataType.Real)),
        (6, () => new Unary("-", Real(depth - 1), DataType.Real)),
        (35 * _typed, () => Typed.Real(depth - 1)),
        (12, () => new Unary("tofloat", Integer(depth - 1), DataType.Real)));

    // Two reals, or a real and an integer that widens.
    private Binary Mixed(int depth, string op, DataType type) => dice.Between(0, 5) switch
    {
        0 => new Binary(Atom(DataType.Integer, depth), op, Real(depth), type),
        1 => new Binary(Real(depth), op, Atom(DataType.Integer, depth), type),
        _ => new Binary(Real(depth), op, Real(depth), type),
    };

    private Binary Divide(Expression left, Expression right) => _tiny == 1 || dice.Chance(50) ? new Binary(left, "/", right) : Remainder(left, right);

    private Binary Remainder(Expression left, Expression right) =>
        _tiny == 1 ? new Binary(left, "-", new Binary(new Binary(left, "/", right), "*", right)) : new Binary(left, "%", right);

    // x / d * d and x - x / d * d, which an engine may fuse, and near misses of them, which it may not.
    private Binary DivisionIdiom()
    {
        Expression dividend = Integer(0), divisor = dice.Chance(50) ? Integer(0) : Literal.Of(_numbers.Divisor());
        var multiple = new Binary(new Binary(dividend, "/", divisor), "*", dice.Chance(85) ? divisor : Integer(0));
        return dice.Chance(50) ? multiple : new Binary(dice.Chance(85) ? dividend : Integer(0), "-", multiple);
    }

    // The left operand must be read before the right one changes it.
    private Binary OperandThenItsChange(int depth)
    {
        Place operand = Target(DataType.Integer, -1);
        Expression change = operand is null ? null : _sw == 1 && dice.Chance(40) ? new Increment(operand, 1) : FunctionCall(DataType.Integer, depth - 1);
        if (change is Call call && call.Routine.Parameters.FindIndex(p => p is { IsReference: true, IsArray: false, Type: DataType.Integer }) is >= 0 and var index)
            call.Arguments[index] = operand;
        return change is null ? null : new Binary(operand, dice.Pick(["+", "-", "*"]), change);
    }

    private Call FunctionCall(DataType type, int depth) =>
        scope.FinishedRoutines.Where(r => r.Result == type).ToList() is [_, ..] functions ? CallOf(dice.Pick(functions), depth) : null;

    private Place Element(DataType type, int depth)
    {
        Symbol[] walked = [.. scope.Loops.Select(loop => loop.Array).Where(a => a?.Type == type)];
        Symbol array = walked.Length > 0 && dice.Chance(80) ? dice.Pick(walked) : scope.Pick(s => s.IsArray && s.Type == type);
        return array is null ? null
            : array.IsPlainArray ? new Place(array, type, Index(array, depth))
            : new Place(array, type, [.. array.Dimensions.Select((_, dimension) => Typed.Index(array, dimension, depth))]);
    }

    private Expression Index(Symbol array, int depth)
    {
        Place[] walkers = [.. scope.Loops.Where(loop => loop.Array == array).Select(loop => scope.PlaceOf(loop.Counter))];
        Place[] counters = [.. scope.Loops.Select(loop => scope.PlaceOf(loop.Counter))];
        int walking = Math.Min(walkers.Length, 1), computed = depth >= 0 ? 1 : 0;
        Literal length = Literal.Of(array.Length);
        return dice.Choose<Expression>(
            (120 * walking, () => dice.Pick(walkers)),
            (12 * walking, () => new Binary(dice.Pick(walkers), dice.Pick(["+", "-"]), Literal.Of(dice.Between(1, 2)))),
            (12 * walking, () => new Binary(Literal.Of(array.Length - dice.Pick([1, 1, 1, 1, 0, 2])), "-", dice.Pick(walkers))),
            (8 * walking, () => Divide(dice.Pick(walkers), Literal.Of(dice.Between(1, 4)))),
            (counters.Length > 1 ? 10 : 0, () => new Binary(new Binary(counters[^2], "*", Literal.Of(dice.Between(2, 4))), "+", counters[^1])),
            (counters.Length > 0 ? 8 : 0, () => dice.Pick(counters)),
            (24, () => Literal.Of(dice.Chance(98) ? dice.Between(0, array.Length - 1) : dice.Pick([-1, array.Length, _numbers.Boundary()]))),
            (2, () => scope.Scalar(DataType.Integer)),
            (8 * computed, () => Remainder(Integer(depth), dice.Chance(90) ? length : Literal.Of(array.Length + 1))),
            (14 * computed, () => Remainder(new Binary(Remainder(Integer(depth), length), "+", length), length)));
    }
}
