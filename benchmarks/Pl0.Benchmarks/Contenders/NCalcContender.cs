using NCalc;

namespace Pl0.Benchmarks.Contenders;

/// <summary>NCalc, evaluating an expression that it has parsed once.</summary>
internal sealed class NCalcContender() : Contender("ncalc", "NCalc"), IConditions
{
    public Func<decimal, long, string, bool> LoadCondition()
    {
        var condition = new Expression("quantity >= 10 and price * quantity > 500 and country = 'DE'", ExpressionOptions.OrdinalStringComparer);
        return (price, quantity, country) =>
        {
            condition.Parameters["price"] = price;
            condition.Parameters["quantity"] = quantity;
            condition.Parameters["country"] = country;
            return (bool)condition.Evaluate()!;
        };
    }
}
