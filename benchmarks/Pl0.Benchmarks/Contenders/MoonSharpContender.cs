using MoonSharp.Interpreter;
using State = MoonSharp.Interpreter.Script;

namespace Pl0.Benchmarks.Contenders;

internal sealed class MoonSharpContender() : EmbeddedContender("moonsharp", "MoonSharp"), IWaits
{
    public override bool IsSlow => true;

    public override Func<long, long> Load(string script) => Load(new State(), script);

    public override Func<long> PrepareOnce()
    {
        var state = new State();
        string source = Script.Read("once.lua");
        return () => (long)state.DoString(source).Number;
    }

    public override Func<long, long, long> LoadRule()
    {
        var state = new State();
        DynValue rule = state.LoadString(Script.Read("rule.lua"));
        return (price, quantity) =>
        {
            state.Globals.Set("price", DynValue.NewNumber(price));
            state.Globals.Set("quantity", DynValue.NewNumber(quantity));
            state.Call(rule);
            return (long)state.Globals.Get("total").Number;
        };
    }

    public override Func<long, long> LoadHostCalls()
    {
        var state = new State();
        state.Globals.Set("add", DynValue.NewCallback((_, arguments) => DynValue.NewNumber(arguments[0].Number + arguments[1].Number)));
        return Load(state, "host");
    }

    public override Func<Order, decimal> LoadPricing()
    {
        var state = new State();
        DynValue function = state.DoString(Script.Read("pricing.lua"));
        Table[] lines = [.. Enumerable.Range(0, Order.MostLines).Select(_ => new Table(state))];
        DynValue argument = DynValue.NewTable(state);
        Table table = argument.Table;
        table.Set("lines", DynValue.NewTable(state, [.. lines.Select(line => DynValue.NewTable(line))]));
        return order =>
        {
            table.Set("country", DynValue.NewString(order.Country));
            table.Set("tier", DynValue.NewNumber((int)order.Tier));
            table.Set("count", DynValue.NewNumber(order.Lines.Count));
            for (int i = 0; i < order.Lines.Count; i++)
            {
                Line line = order.Lines[i];
                lines[i].Set("price", DynValue.NewNumber((double)line.Price));
                lines[i].Set("quantity", DynValue.NewNumber(line.Quantity));
            }

            return (decimal)state.Call(function, argument).Number;
        };
    }

    public Func<long, long> LoadRequests()
    {
        var state = new State();
        DynValue function = state.DoString(Script.Read("request.lua"));
        return n =>
        {
            Coroutine coroutine = state.CreateCoroutine(function).Coroutine;
            long question = (long)coroutine.Resume().Number;
            for (; n > 0; n--)
                question = (long)coroutine.Resume(DynValue.NewNumber(question + 1)).Number;
            return question;
        };
    }

    private static Func<long, long> Load(State state, string script)
    {
        DynValue function = state.DoString(Script.Read($"{script}.lua"));
        return n => (long)state.Call(function, DynValue.NewNumber(n)).Number;
    }
}
