using Pl0.Tests.Generation.Model;

namespace Pl0.Tests.Generation.Building;

/// <summary>Builds the statements that only typed PL/0 has. A form that does not apply here gives null.</summary>
internal sealed class TypedStatementBuilder(GeneratorOptions options, Dice dice, Scope scope, StatementBuilder statements)
{
    private static readonly string[] Operators = ["+", "+", "-", "*", "/"];

    private readonly ExpressionBuilder _expressions = new(options, dice, scope);
    private readonly Numbers _numbers = new(options, dice);
    private readonly Literals _literals = new(options, dice);

    public Statement Any(int depth) => dice.Choose<Statement>(
        (20, Update),
        (depth > 0 ? 8 : 0, () => Case(depth)),
        (depth > 0 ? 7 : 0, () => ForEach(depth)));

    /// <summary>Gives each element of an array a value, in a loop for each dimension.</summary>
    public Statement Fill(Symbol array)
    {
        List<Place> counters = [];
        foreach (Dimension _ in array.Dimensions)
        {
            counters.Add(scope.Scalar(DataType.Integer, s => !scope.IsCounter(s)));
            scope.Loops.Add((counters[^1].Symbol, null));
        }

        Statement fill = new Assign(new Place(array, array.Type, [.. counters]), _expressions.Stored(array.Type, 1));
        scope.Loops.Clear();
        foreach ((Place counter, Dimension each) in counters.Zip(array.Dimensions).Reverse())
            fill = new For(counter, Literal.Of(each.Low), Literal.Of(each.High), 1, [fill]);
        return fill;
    }

    private Update Update() => _expressions.Target(_numbers.AnyType(), 1) switch
    {
        { Type: DataType.Integer or DataType.Char } target when dice.Chance(35) =>
            new Update(target, dice.Pick(["+", "-"]), null),
        { Type: DataType.Char } target => new Update(target, dice.Pick(["+", "-"]), Literal.Of(dice.Between(1, 32))),
        { Type: DataType.String } target =>
            new Update(target, "+", _expressions.Of(dice.Pick([DataType.String, DataType.Char]), 1)),
        { Type: not DataType.Boolean } target =>
            new Update(target, dice.Pick(Operators), _expressions.Stored(target.Type, dice.Between(0, 2))),
        _ => null,
    };

    private Case Case(int depth)
    {
        DataType type = dice.Pick([DataType.Integer, DataType.Char, options.Is16Bit ? DataType.Integer : DataType.String]);
        Expression value = type == DataType.Integer && dice.Chance(70)
            ? new Binary(_expressions.Integer(1), "%", Literal.Of(7))
            : _expressions.Typed.Unquoted(type, 1);

        // Labels do not overlap: they are single values in order, or ranges from one of them to the next.
        Literal[] values = [.. dice.Several(1, 9, () => _literals.Of(type)).Distinct()
            .OrderBy(each => each.Value as string is null ? each.Value : 0)];
        List<Choice> labels = [];
        for (int i = 0; i < values.Length; i++)
        {
            bool isRange = type != DataType.String && i + 1 < values.Length && dice.Chance(30);
            labels.Insert(dice.Between(0, labels.Count), new Choice(values[i], isRange ? values[++i] : null));
        }

        return new Case(
            value,
            [.. labels.Chunk(dice.Between(1, 3)).Select(arm => (arm, statements.Several(0, 2, depth - 1)))],
            dice.Chance(60) ? statements.Several(0, 2, depth - 1) : null);
    }

    private ForEach ForEach(int depth)
    {
        Expression source = !options.Is16Bit && dice.Chance(30) ? _expressions.Target(DataType.String, 0)
            : scope.Pick(s => s.Dimensions.Length == 1) is { } array ? new WholeArray(array) : null;
        DataType? type = source is Place ? DataType.Char : source?.Type;
        if (type is null || scope.Scalar(type.Value, s => !scope.IsCounter(s)) is not { } variable)
            return null;
        Statement use = dice.Chance(50) ? new Write([variable]) : null;
        Statement[] body = statements.InLoop(() => statements.Several(1, 2, depth - 1));
        return new ForEach(variable, source, use is null ? body : [use, .. body]);
    }
}
