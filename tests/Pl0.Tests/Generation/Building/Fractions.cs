using Pl0.Tests.Generation.Model;

namespace Pl0.Tests.Generation.Building;

/// <summary>
/// In PL/0 the arithmetic around a number such as <c>0.9</c>, or around a <c>/</c>, decides its type. A model has its types
/// from the start, so these make sure that its text means the same.
/// </summary>
internal static class Fractions
{
    /// <summary>
    /// Makes real or decimal arithmetic so by itself: it gets a conversion unless it holds a value of that type.
    /// </summary>
    public static Expression Pin(Expression arithmetic) => Holds(arithmetic, arithmetic.Type)
        ? arithmetic
        : new BuiltIn(arithmetic.Type == DataType.Real ? "real" : "decimal", [arithmetic], arithmetic.Type);

    /// <summary>
    /// Makes integer arithmetic stay so among reals or decimals, by writing each of its <c>/</c> as <c>div</c>.
    /// </summary>
    public static Expression KeepWhole(Expression integer) => integer switch
    {
        Binary { Operator: "/" } quotient => quotient with { Operator = "div" },
        Binary { Operator: "+" or "-" or "*" } both =>
            both with { Left = KeepWhole(both.Left), Right = KeepWhole(both.Right) },
        Unary { Operator: "-" } negation => negation with { Operand = KeepWhole(negation.Operand) },
        BuiltIn { Name: "abs" or "min" or "max" } call => call with { Arguments = [.. call.Arguments.Select(KeepWhole)] },
        _ => integer,
    };

    private static bool Holds(Expression expression, DataType type) => expression.Type == type && expression switch
    {
        Literal => false,
        Binary binary => Holds(binary.Left, type) || Holds(binary.Right, type),
        Unary { Operator: "-" } negation => Holds(negation.Operand, type),
        BuiltIn { Name: "abs" or "min" or "max" or "round" } call => call.Arguments.Any(argument => Holds(argument, type)),
        _ => true,
    };
}
