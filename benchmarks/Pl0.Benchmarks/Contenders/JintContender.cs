using Jint;
using Jint.Native;
using Jint.Runtime.Interop;
using JintEngine = Jint.Engine;

namespace Pl0.Benchmarks.Contenders;

/// <summary>Jint, in strict mode and with prepared scripts, as its authors advise for speed.</summary>
internal sealed class JintContender() : EmbeddedContender("jint", "Jint")
{
    public override bool IsSlow => true;

    public override Func<long, long> Load(string script) => Load(NewEngine(), script);

    public override Func<long> PrepareOnce()
    {
        JintEngine engine = NewEngine();
        string source = Script.Read("once.js");
        return () => (long)engine.Evaluate(source).AsNumber();
    }

    public override Func<long, long, long> LoadRule()
    {
        JintEngine engine = NewEngine();
        var rule = JintEngine.PrepareScript(Script.Read("rule.js"), strict: true);
        return (price, quantity) => (long)engine.SetValue("price", (int)price).SetValue("quantity", (int)quantity).Execute(rule).GetValue("total").AsNumber();
    }

    public override Func<long, long> LoadHostCalls()
    {
        JintEngine engine = NewEngine();
        engine.SetValue("add", new ClrFunction(engine, "add", (_, arguments) => arguments[0].AsNumber() + arguments[1].AsNumber()));
        return Load(engine, "host");
    }

    public override Func<Order, decimal> LoadPricing()
    {
        JintEngine engine = NewEngine();
        JsValue function = Function(engine, "pricing");
        JsValue country = "country", tier = "tier", count = "count", price = "price", quantity = "quantity";
        JsObject[] lines = [.. Enumerable.Range(0, Order.MostLines).Select(_ => new JsObject(engine))];
        var copy = new JsObject(engine);
        copy.Set("lines", new JsArray(engine, (JsValue[])[.. lines]));
        return order =>
        {
            copy.Set(country, order.Country);
            copy.Set(tier, (int)order.Tier);
            copy.Set(count, order.Lines.Count);
            for (int i = 0; i < order.Lines.Count; i++)
            {
                Line line = order.Lines[i];
                lines[i].Set(price, (double)line.Price);
                lines[i].Set(quantity, line.Quantity);
            }

            return (decimal)function.Call(copy).AsNumber();
        };
    }

    private static JsValue Function(JintEngine engine, string script) =>
        engine.Execute(JintEngine.PrepareScript(Script.Read($"{script}.js"), strict: true)).GetValue("run");

    private static JintEngine NewEngine() => new(options => options.Strict = true);

    private static Func<long, long> Load(JintEngine engine, string script)
    {
        JsValue function = Function(engine, script);
        return n => (long)function.Call((int)n).AsNumber();
    }
}
