using Pl0.Tests.Generation.Model;

namespace Pl0.Tests.Generation.Building;

/// <summary>The bounds and the form of a counted loop, which walks <paramref name="array"/> if there is one.</summary>
internal sealed class LoopShape(GeneratorOptions options, Dice dice, Scope scope, ExpressionBuilder expressions, Place counter, Symbol array)
{
    public Statement Around(Statement[] body)
    {
        (Expression low, Expression high) = Bounds();
        bool up = dice.Chance(72);
        (Expression first, Expression last) = up ? (low, high) : (high, low);
        if (options.IsTyped && dice.Chance(35))
            return new SteppedFor(counter, first, last, Step(up), dice.Chance(30), body);
        if (dice.Chance(45) && (options.Language == Language.Pl0 || (options.Language == Language.Sw && up)))
            return new For(counter, first, last, up ? 1 : -1, body);

        Expression stride = dice.Chance(80) ? Literal.Of(1) : dice.Chance(70) ? Literal.Of(dice.Between(2, 3)) : expressions.Integer(0);
        Statement step = options.Language == Language.Sw && dice.Chance(30)
            ? new Perform(new Increment(counter, up ? 1 : -1))
            : new Assign(counter, new Binary(counter, up ? "+" : "-", stride));
        body = dice.Between(0, 19) switch
        {
            0 => [step, .. body],
            1 => [.. body[..1], step, .. body[1..]],
            _ => [.. body, step],
        };

        Statement loop = options.Language switch
        {
            Language.Pl0 when dice.Chance(20) =>
                new Repeat(body, expressions.Compare(counter, up ? ">" : "<", last), IsUntil: true),
            _ when (options.Language == Language.Sw || options.IsTyped) && dice.Chance(20) =>
                new Repeat(body, GoesOn(last, up), IsUntil: false),
            _ => new While(GoesOn(last, up), body),
        };
        return new Sequence(new Assign(counter, first), loop);
    }

    // A step that is no constant may be 0, or point the other way.
    private Expression Step(bool up) => dice.Choose<Expression>(
        (12, () => Literal.Of(dice.Pick([1, 1, 2, 2, 3, 7]) * (up ? 1 : -1))),
        (1, () => Literal.Of(up ? options.MaxInteger : options.MinInteger)),
        (3, () => scope.Scalar(DataType.Integer)),
        (3, () => new Binary(new Binary(scope.Scalar(DataType.Integer), "+", expressions.Integer(1)), "%", Literal.Of(4))));

    private (Expression Low, Expression High) Bounds()
    {
        // A loop inside another over the same array walks its next dimension.
        if (array is { IsPlainArray: false } && dice.Chance(92))
            return TypedExpressionBuilder.BoundsOf(
                array, scope.Loops.Count(loop => loop.Array == array) % array.Dimensions.Length);

        if (dice.Chance(10))
        {
            // A few passes that end at, or just short of, a boundary.
            var numbers = new Numbers(options, dice);
            long edge = dice.Chance(50) ? numbers.Boundary() : numbers.Extreme(), passes = dice.Between(0, 5);
            return edge > 0 ? (Literal.Of(edge - passes), Literal.Of(edge)) : (Literal.Of(edge), Literal.Of(edge + passes));
        }

        Expression low = dice.Choose<Expression>(
            (80, () => Literal.Of(dice.Pick([0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 2, -1]))),
            (scope.Loops.Count > 0 ? 20 : 0, () => scope.PlaceOf(scope.Loops[^1].Counter)),
            (4, () => expressions.Integer(1)));
        Expression high = dice.Choose<Expression>(
            (80, () => Literal.Of(array is null ? dice.Between(1, 14) : array.Length - dice.Pick([1, 1, 1, 1, 1, 1, 1, 2, 3, 0]))),
            (scope.Loops.Count > 0 ? 20 : 0, () => scope.PlaceOf(scope.Loops[^1].Counter)),
            (10, () => scope.Scalar(DataType.Integer)),
            (options.Language == Language.Tiny ? 0 : 10, () => new Binary(expressions.Integer(1), "%", Literal.Of(array?.Length ?? 10))));
        return (low, high);
    }

    private Binary GoesOn(Expression last, bool up)
    {
        long step = up ? 1 : -1;
        Expression beyond = last is Literal { Value: long value } && value != options.MaxInteger && value != options.MinInteger
            ? Literal.Of(value + step)
            : new Binary(last, up ? "+" : "-", Literal.Of(1));
        Binary test = dice.Between(0, 9) switch
        {
            < 4 => expressions.Compare(counter, up ? "<" : ">", beyond),
            < 7 => expressions.Compare(counter, up ? "<=" : ">=", last),
            7 => expressions.Compare(beyond, up ? ">" : "<", counter),
            8 => expressions.Compare(last, up ? ">=" : "<=", counter),
            _ => expressions.Compare(counter, "#", beyond),
        };
        return dice.Chance(10) ? expressions.Logic(test, both: dice.Chance(70), expressions.Condition(1)) : test;
    }
}
