using MoonSharp.Interpreter;
using State = MoonSharp.Interpreter.Script;

namespace Pl0.Benchmarks.Contenders;

internal sealed class MoonSharpContender() : EmbeddedContender("moonsharp", "MoonSharp")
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

    private static Func<long, long> Load(State state, string script)
    {
        DynValue function = state.DoString(Script.Read($"{script}.lua"));
        return n => (long)state.Call(function, DynValue.NewNumber(n)).Number;
    }
}
