using System.Diagnostics;
using System.Globalization;

namespace Pl0.Tests.Generation.Evaluation;

/// <summary>PL/0's built-in functions, as .NET has them.</summary>
internal sealed class BuiltIns(Arithmetic arithmetic)
{
    private const MidpointRounding Away = MidpointRounding.AwayFromZero;
    private const NumberStyles Fraction = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public object Apply(string name, object[] arguments, DataType type) => (name, arguments) switch
    {
        ("integer" or "real" or "decimal" or "char", [string text]) =>
            Parse(text, type) ?? throw new StopException(FaultKind.InvalidConversion),
        ("integer" or "real" or "decimal" or "char", [var value]) => Arithmetic.Convert(value, type),
        ("string", [var value]) => ReferenceIO.Format(value),
        ("string", [var value, long digits]) => ((IFormattable)Round(value, digits)).ToString($"F{digits}", Invariant),
        ("abs", [long integer]) => integer < 0 ? arithmetic.Apply("-", integer) : integer,
        ("abs", [double real]) => Math.Abs(real),
        ("abs", [decimal number]) => Math.Abs(number),
        ("min" or "max", [var left, var right]) =>
            Extreme(name == "min", Arithmetic.Convert(left, type), Arithmetic.Convert(right, type)),
        ("sqrt", [var value]) => Arithmetic.Finite(Math.Sqrt((double)Arithmetic.Convert(value, type))),
        ("round", [var value, long digits]) => Round(value, digits),
        ("round", [var value]) => Arithmetic.Convert(Round(value, 0), type),
        ("floor", [var value]) =>
            Arithmetic.Convert(value is double real ? (object)Math.Floor(real) : Math.Floor((decimal)value), type),
        ("ceil", [var value]) =>
            Arithmetic.Convert(value is double real ? (object)Math.Ceiling(real) : Math.Ceiling((decimal)value), type),
        ("length", [Cell[] array]) => (long)array.Length,
        ("length", [string text]) => (long)text.Length,
        ("substring", [string text, long start, long count]) => start >= 0 && count >= 0 && count <= text.Length - start
            ? text.Substring((int)start, (int)count)
            : throw new StopException(FaultKind.IndexOutOfRange),
        ("indexOf", [string text, string part]) => (long)text.IndexOf(part, StringComparison.Ordinal),
        ("contains", [string text, string part]) => text.Contains(part, StringComparison.Ordinal),
        ("startsWith", [string text, string part]) => text.StartsWith(part, StringComparison.Ordinal),
        ("endsWith", [string text, string part]) => text.EndsWith(part, StringComparison.Ordinal),
        ("upper", [string text]) => text.ToUpperInvariant(),
        ("lower", [string text]) => text.ToLowerInvariant(),
        ("trim", [string text]) => text.Trim(),
        _ => throw new UnreachableException(name),
    };

    private static object Extreme(bool least, object left, object right) => (left, right) switch
    {
        (double a, double b) when a == b => a,
        (double a, double b) => least ? Math.Min(a, b) : Math.Max(a, b),
        (decimal a, decimal b) => least ? Math.Min(a, b) : Math.Max(a, b),
        _ => least ? Math.Min((long)left, (long)right) : Math.Max((long)left, (long)right),
    };

    // What is rounded to zero has no sign.
    private static object Round(object value, long digits) => value switch
    {
        _ when digits is < 0 or > 28 => throw new StopException(FaultKind.InvalidArgument),
        double real when digits <= 15 => Math.Round(real, (int)digits, Away) + 0.0,

        // Math.Round takes no more digits than that, so this is its method: scale, round, and scale back.
        double real when Math.Pow(10, digits) is var unit && Math.Abs(real * unit) < 1e16 =>
            (Math.Round(real * unit, Away) / unit) + 0.0,
        decimal number => Math.Round(number, (int)digits, Away),
        _ => value,
    };

    private static object Parse(string text, DataType type) => type switch
    {
        DataType.Char => text is [var only] ? only : null,
        DataType.Integer =>
            long.TryParse(text.Trim(), NumberStyles.AllowLeadingSign, Invariant, out long integer) ? integer : null,
        DataType.Real =>
            double.TryParse(text.Trim(), Fraction, Invariant, out double real) && double.IsFinite(real) ? real : null,
        _ => decimal.TryParse(text.Trim(), Fraction, Invariant, out decimal number) ? number : null,
    };
}
