using DynamicExpresso;

namespace Pl0.Benchmarks.Contenders;

/// <summary>DynamicExpresso, which compiles an expression to a typed delegate that runs with no sandbox and no limits.</summary>
internal sealed class DynamicExpressoContender() : Contender("expresso", "DynamicExpresso"), IConditions
{
    public Func<decimal, long, string, bool> LoadCondition() => new Interpreter().ParseAsDelegate<Func<decimal, long, string, bool>>(
        """quantity >= 10 && price * quantity > 500 && country == "DE" """, "price", "quantity", "country");
}
