using Pl0.Tests.Generation.Model;

namespace Pl0.Tests.Generation.Building;

/// <summary>Builds the expressions that only typed PL/0 has. A form that does not apply here gives null.</summary>
internal sealed class TypedExpressionBuilder(GeneratorOptions options, Dice dice, Scope scope, ExpressionBuilder any)
{
    private readonly Literals _literals = new(options, dice);
    private readonly int _wide = options.Is16Bit ? 0 : 1;
    private readonly int _host = options.CallsHost ? 1 : 0;
    private readonly int _requests = options.HasRequests ? 1 : 0;

    /// <summary>A value for a place that does not give it a type, such as an item of an output statement.</summary>
    public Expression Alone(DataType type, int depth) =>
        type == DataType.Decimal ? Fractions.Pin(Decimal(depth)) : any.Of(type, depth);

    /// <summary>A value to store, pass or return as a type, which is now and then an integer that is converted.</summary>
    public Expression Stored(DataType type, int depth) => type switch
    {
        DataType.Decimal when dice.Chance(12) => Widened(depth),
        DataType.Char when dice.Chance(12) => Code(depth),
        _ => any.Of(type, depth),
    };

    public Expression Integer(int depth) => dice.Choose<Expression>(
        (4, () => Of(DataType.Integer, "abs", any.Integer(depth))),
        (6, () => Of(DataType.Integer, dice.Pick(["min", "max"]), any.Integer(depth), any.Integer(depth))),
        (4, () => scope.Pick(s => s.Dimensions.Length == 1) is { } array ? LengthOf(array) : null),
        (4, () => new Binary(Counted(depth), dice.Pick(["+", "-", "*"]), dice.Chance(40)
            ? Counted(depth) : any.Integer(depth))),
        (2, () => new Binary(Unquoted(DataType.Char, depth), "-", _literals.Of(DataType.Char))),
        (2, () => Of(DataType.Integer, "integer", Unquoted(DataType.Char, depth))),
        (6 * _wide, () => Of(DataType.Integer, "length", String(depth))),
        (5 * _wide, () => Of(DataType.Integer, "indexOf", String(depth), String(0))),
        (2 * _wide, () => Of(DataType.Integer, "integer", Numeral(DataType.Integer, depth))),
        (10 * _wide, () => Of(DataType.Integer, dice.Pick(["integer", "round", "floor", "ceil"]), Fraction(depth))));

    public Expression Real(int depth) => dice.Choose<Expression>(
        (3, () => Of(DataType.Real, "abs", any.Of(DataType.Real, depth))),
        (5, () => Of(DataType.Real, dice.Pick(["min", "max"]), Pair(any.Of(DataType.Real, depth), depth))),
        (4, () => Of(DataType.Real, "round", any.Of(DataType.Real, depth), Digits(15))),
        (4, () => Of(DataType.Real, "sqrt", Alone(AnyNumber(), depth))),
        (4, () => Of(DataType.Real, "real", Alone(DataType.Decimal, depth))),
        (4, () => Of(DataType.Real, "real", Numeral(AnyNumber(), depth))));

    /// <summary>Arithmetic that is decimal where it meets a decimal. It need not hold one itself.</summary>
    public Expression Decimal(int depth) => depth-- <= 0 ? any.Atom(DataType.Decimal, 0) : dice.Choose<Expression>(
        (20, () => any.Atom(DataType.Decimal, depth + 1)),
        (50, () => Arithmetic(Pair(Decimal(depth), depth), dice.Pick(["+", "+", "-", "*", "*", "/"]))),
        (7, () => Arithmetic([Widened(depth), Widened(0)], "/")),
        (4, () => new Unary("-", Decimal(depth), DataType.Decimal)),
        (3, () => Of(DataType.Decimal, "abs", Decimal(depth))),
        (6, () => Of(DataType.Decimal, dice.Pick(["min", "max"]), Pair(Decimal(depth), depth))),
        (9, () => Of(DataType.Decimal, "round", Decimal(depth), Digits(28))),
        (2, () => Of(DataType.Decimal, "decimal", Widened(depth))),
        (3, () => Of(DataType.Decimal, "decimal", Fractions.Pin(any.Of(DataType.Real, depth)))),
        (2, () => Of(DataType.Decimal, "decimal", Numeral(AnyNumber(), depth))),
        (4 * _host, () => new HostCall("third", DataType.Decimal, Stored(DataType.Decimal, depth))),
        (9 * _requests, () => new Request("quote", DataType.Decimal, Stored(DataType.Decimal, depth))));

    public Expression String(int depth) => depth-- <= 0 ? any.Atom(DataType.String, 0) : dice.Choose<Expression>(
        (22, () => any.Atom(DataType.String, depth + 1)),
        (24, () => Join(String(depth), String(depth))),
        (8, () => Join(String(depth), Char(depth))),
        (4, () => Join(Char(depth), dice.Chance(60) ? String(depth) : _literals.Of(DataType.Char))),
        (12, () => Of(DataType.String, "string", Alone(new Numbers(options, dice).AnyType(), depth))),
        (5, () => Of(DataType.String, "string", Alone(AnyNumber(), depth), Digits(15))),
        (9, () => Of(DataType.String, dice.Pick(["upper", "lower", "trim"]), NoChar(String(depth)))),
        (12, () => Substring(depth)),
        (4 * _host, () => new HostCall("tag", DataType.String, String(depth), Stored(DataType.Decimal, depth))),
        (9 * _requests, () => new Request("reword", DataType.String, String(depth))));

    public Expression Char(int depth) => depth-- <= 0 ? any.Atom(DataType.Char, 0) : dice.Choose<Expression>(
        (10, () => any.Atom(DataType.Char, depth + 1)),
        (4, () => Of(DataType.Char, "char", Code(depth))),
        (1 * _wide, () => Of(DataType.Char, "char", Substring(depth))),
        (8 * _wide, () => any.Target(DataType.String, 0) is { } text ? new CharAt(text, PlaceIn(text, depth)) : null));

    public Expression Condition(int depth) => dice.Choose<Expression>(
        (8, () => any.Atom(DataType.Boolean, depth)),
        (depth > 0 ? 2 : 0, () => any.Compare(any.Condition(depth - 1), dice.Pick(["=", "#"]), any.Condition(depth - 1))),
        (4, () => Relate(Char(depth), Char(depth - 1))),
        (1, () => Relate(Unquoted(DataType.Char, depth), any.Integer(0))),
        (6, () => Membership(depth)),
        (8 * _wide, () => Relate(String(depth), String(depth - 1))),
        (8 * _wide, () => Relate(Pair(Alone(DataType.Decimal, depth), depth - 1))),
        (4 * _wide, () => Of(DataType.Boolean, dice.Pick(["contains", "startsWith", "endsWith"]), String(depth), String(0))));

    /// <summary>A value that is no literal, and so has its type wherever it stands.</summary>
    public Expression Unquoted(DataType type, int depth) =>
        any.Of(type, depth) is not Literal and var value ? value : scope.Scalar(type);

    /// <summary>The first and the last index of one of an array's dimensions.</summary>
    public static (Expression Low, Expression High) BoundsOf(Symbol array, int dimension) => array.IsArrayParameter
        ? (Literal.Of(0), new Binary(LengthOf(array), "-", Literal.Of(1)))
        : (Literal.Of(array.Dimensions[dimension].Low), Literal.Of(array.Dimensions[dimension].High));

    /// <summary>An index that is nearly always within one of an array's dimensions.</summary>
    public Expression Index(Symbol array, int dimension, int depth)
    {
        Place[] walkers = [.. scope.Loops.Where(loop => loop.Array == array).Select(loop => scope.PlaceOf(loop.Counter))];
        (Expression first, Expression last) = BoundsOf(array, dimension);
        (long low, long high) = array.Dimensions[dimension];
        Expression length = array.IsArrayParameter ? LengthOf(array) : Literal.Of(high - low + 1);
        int walking = dimension < walkers.Length ? 1 : 0, computed = depth >= 0 ? 1 : 0;
        return dice.Choose<Expression>(
            (120 * walking, () => walkers[dimension]),
            (12 * walking, () => new Binary(walkers[dimension], dice.Pick(["+", "-"]), Literal.Of(1))),
            (10, () => dice.Pick([first, last])),
            (14, () => Literal.Of(dice.Chance(97)
                ? low + dice.Between(0, (int)(high - low)) : dice.Pick([low - 1, high + 1]))),
            (1, () => scope.Scalar(DataType.Integer)),
            (16 * computed, () => new Binary(first, "+", Below(length, depth))),
            (2 * computed, () => new Binary(last, "-", Below(new Binary(length, "+", Literal.Of(1)), depth))));
    }

    private static BuiltIn Of(DataType type, string name, params Expression[] arguments) => new(name, arguments, type);

    private static BuiltIn LengthOf(Symbol array) => Of(DataType.Integer, "length", new WholeArray(array));

    // A single character in quotes would make upper and lower give a char.
    private static Expression NoChar(Expression text) =>
        text is Literal { Value: string { Length: 1 } } ? Of(DataType.String, "string", text) : text;

    private static Binary Join(Expression left, Expression right) => new(left, "+", right, DataType.String);

    private static Binary Arithmetic(Expression[] pair, string op) => new(pair[0], op, pair[1], DataType.Decimal);

    private Binary Relate(params Expression[] pair) => any.Compare(pair[0], dice.Pick(Binary.Relations), pair[1]);

    private DataType AnyNumber() => dice.Pick([DataType.Integer, DataType.Real, DataType.Decimal, DataType.Decimal]);

    private Expression Fraction(int depth) => Fractions.Pin(any.Of(dice.Pick([DataType.Real, DataType.Decimal]), depth));

    private Expression Widened(int depth) => Fractions.KeepWhole(any.Integer(depth));

    // A real or a decimal with another, or with an integer, in either order.
    private Expression[] Pair(Expression one, int depth)
    {
        Expression other = dice.Chance(30) ? Widened(depth) : any.Of(one.Type, depth);
        return dice.Chance(50) ? [one, other] : [other, one];
    }

    // A char, or a boolean variable, element or call, where a number is wanted.
    private Expression Counted(int depth) => dice.Chance(50)
        ? Unquoted(DataType.Char, depth)
        : any.Atom(DataType.Boolean, depth) is not Literal and var truth ? truth : scope.Scalar(DataType.Boolean);

    private Binary Code(int depth) => dice.Chance(85)
        ? new Binary(Literal.Of(dice.Pick([48, 65, 97])), "+", Below(Literal.Of(26), depth))
        : new Binary(scope.Scalar(DataType.Integer), "+", Literal.Of(options.Is16Bit ? 60 : dice.Pick([0, 60, 65_530])));

    private BuiltIn Below(Expression limit, int depth) =>
        Of(DataType.Integer, "abs", new Binary(any.Integer(depth), "%", limit));

    private Expression Digits(int most) => dice.Choose<Expression>(
        (20, () => Literal.Of(dice.Pick([0, 1, 2, 2, 2, 3, 6, most]))),
        (4, () => Below(Literal.Of(5), 0)),
        (1, () => new Binary(scope.Scalar(DataType.Integer), "%", Literal.Of(4))));

    // Text that is mostly a number.
    private Expression Numeral(DataType type, int depth) =>
        dice.Chance(85) ? Of(DataType.String, "string", Alone(type, depth)) : scope.Scalar(DataType.String);

    private Expression PlaceIn(Expression text, int depth) => dice.Choose<Expression>(
        (4, () => Literal.Of(dice.Between(0, 1))),
        (3, () => new Binary(Of(DataType.Integer, "length", text), "-", Literal.Of(dice.Pick([1, 1, 1, 2, 0])))),
        (3, () => Below(Of(DataType.Integer, "length", text), depth)));

    private BuiltIn Substring(int depth)
    {
        Expression text = dice.Chance(70) ? any.Atom(DataType.String, 0) : String(depth);
        Expression length = Of(DataType.Integer, "length", text), half = new Binary(length, "/", Literal.Of(2));
        (Expression start, Expression count) = dice.Between(0, 9) switch
        {
            < 3 => (Literal.Of(0), Of(DataType.Integer, "min", length, Literal.Of(dice.Pick([1, 1, 3, 260])))),
            < 6 => (half, half),
            6 => (length, Literal.Of(0)),
            7 => (Literal.Of(1), new Binary(length, "-", Literal.Of(dice.Pick([1, 1, 1, 0])))),
            _ => (PlaceIn(text, 0), (Expression)Literal.Of(dice.Pick([1, 1, 1, 2, -1]))),
        };
        return Of(DataType.String, "substring", text, start, count);
    }

    private Membership Membership(int depth)
    {
        DataType type = options.Is16Bit || dice.Chance(50)
            ? dice.Pick([DataType.Integer, DataType.Char])
            : dice.Pick([DataType.String, DataType.Decimal, DataType.Real]);
        Expression value = type == DataType.Decimal ? Alone(type, depth) : Unquoted(type, depth);
        return new Membership(
            value, dice.Several(1, 3, () => new Choice(any.Atom(type, -1), dice.Chance(35) ? any.Atom(type, -1) : null)));
    }
}
