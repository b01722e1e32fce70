using System.Diagnostics;

namespace Pl0.Tests.Generation.Evaluation;

/// <summary>The operators of the languages on boxed values. Integers are computed in 128 bits, and then must fit.</summary>
internal sealed class Arithmetic(GeneratorOptions options)
{
    // A string that doubles in a loop would soon fill the memory.
    private const int LongestString = 1200;

    public static bool IsTrue(object value) => value is true or (long and not 0L);

    public static object Zero(DataType type) => type switch
    {
        DataType.Integer => 0L,
        DataType.Real => 0.0,
        DataType.Decimal => 0m,
        DataType.String => "",
        DataType.Char => '\0',
        _ => false,
    };

    public static double Finite(double value) =>
        double.IsFinite(value) ? value : throw new StopException(FaultKind.NotFinite);

    public static object Convert(object value, DataType type) => (value, type) switch
    {
        (long integer, DataType.Real) => (double)integer,
        (double real, DataType.Integer) => real is >= -9223372036854775808.0 and < 9223372036854775808.0 ? (long)real : throw new StopException(FaultKind.InvalidConversion),
        (long integer, DataType.Decimal) => (decimal)integer,
        (long code, DataType.Char) => Checked(() => checked((char)code), FaultKind.InvalidConversion),
        (double real, DataType.Decimal) => Checked(() => (decimal)real, FaultKind.InvalidConversion),
        (decimal number, DataType.Integer) => Checked(() => (long)number, FaultKind.InvalidConversion),
        (decimal number, DataType.Real) => number == 0 ? 0.0 : (double)number,
        (char code, DataType.Integer) => (long)code,
        (bool truth, DataType.Integer) => truth ? 1L : 0L,
        _ => value,
    };

    /// <summary>The real that holds a value of a retyped variable.</summary>
    public static object Exactly(object value) =>
        value is long integer && (Int128)(double)integer != integer ? throw new StopException(FaultKind.InvalidConversion) : Convert(value, DataType.Real);

    public object Apply(string op, object operand) => (op, operand) switch
    {
        ("-", long integer) => Fit(-(Int128)integer),
        ("-", double real) => -real,
        ("-", decimal number) => -number,
        ("not", bool truth) => !truth,
        ("odd", long integer) => integer % 2 != 0,
        ("!", long integer) => ~integer,
        ("toint", _) => Convert(operand, DataType.Integer),
        ("tofloat", _) => Convert(operand, DataType.Real),
        _ => throw new UnreachableException(),
    };

    public object Apply(object left, string op, object right, DataType type)
    {
        if (type == DataType.String)
            return $"{left}{right}" is { Length: <= LongestString } joined ? joined : throw new StopException(null);
        if (left is string text)
            return Relate(string.CompareOrdinal(text, (string)right), op);
        if (type == DataType.Decimal || left is decimal || right is decimal)
            return OnDecimals((decimal)Convert(left, DataType.Decimal), op, (decimal)Convert(right, DataType.Decimal));
        if (type == DataType.Real || left is double || right is double)
            return OnReals((double)Convert(left, DataType.Real), op, (double)Convert(right, DataType.Real));
        if (type == DataType.Boolean && left is bool a && right is bool b)
            return op switch { "and" => a && b, "or" => a || b, _ => Relate(a.CompareTo(b), op) };
        return OnIntegers((long)Convert(left, DataType.Integer), op, (long)Convert(right, DataType.Integer));
    }

    private static object Checked(Func<object> compute, FaultKind otherwise)
    {
        try
        {
            return compute();
        }
        catch (OverflowException)
        {
            throw new StopException(otherwise);
        }
    }

    private object OnDecimals(decimal left, string op, decimal right) => op switch
    {
        "+" => Checked(() => left + right, FaultKind.Overflow),
        "-" => Checked(() => left - right, FaultKind.Overflow),
        "*" => Checked(() => left * right, FaultKind.Overflow),
        "/" => right == 0
            ? throw new StopException(FaultKind.DivisionByZero)
            : Checked(() => left / right, FaultKind.Overflow),
        _ => Relate(left.CompareTo(right), op),
    };

    private object OnIntegers(long left, string op, long right) => op switch
    {
        "+" => Fit((Int128)left + right),
        "-" => Fit((Int128)left - right),
        "*" => Fit((Int128)left * right),
        "/" or "div" or "%" when right == 0 => throw new StopException(FaultKind.DivisionByZero),
        "/" or "div" => Fit((Int128)left / right),
        "%" => Fit((Int128)left % right),
        "&" => left & right,
        "|" => left | right,
        "~" => left ^ right,
        _ => Relate(left.CompareTo(right), op),
    };

    private object OnReals(double left, string op, double right) => op switch
    {
        "+" => Finite(left + right),
        "-" => Finite(left - right),
        "*" => Finite(left * right),
        "/" => right == 0 ? throw new StopException(FaultKind.DivisionByZero) : Finite(left / right),
        _ => Relate(left.CompareTo(right), op),
    };

    private object Relate(int order, string relation)
    {
        bool holds = relation switch { "=" => order == 0, "#" => order != 0, "<" => order < 0, "<=" => order <= 0, ">" => order > 0, _ => order >= 0 };
        return options.Language == Language.Tiny ? (holds ? -1L : 0L) : holds;
    }

    private long Fit(Int128 value) => value < options.MinInteger || value > options.MaxInteger
        ? throw new StopException(FaultKind.Overflow) { IsByOne = value + 1 == options.MinInteger || value - 1 == options.MaxInteger }
        : (long)value;
}
