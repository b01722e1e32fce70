using Lua;
using Lua.Runtime;
using Lua.Standard;

namespace Pl0.Benchmarks.Contenders;

/// <summary>LuaCSharp, called through its stack, which allocates nothing.</summary>
internal sealed class LuaCSharpContender() : EmbeddedContender("luacsharp", "LuaCSharp"), IWaits
{
    public override bool IsSlow => true;

    public override Func<long, long> Load(string script) => Load(WithLibraries(), script);

    public override Func<long> PrepareOnce()
    {
        var state = LuaState.Create();
        string source = Script.Read("once.lua");
        return () => (long)Wait(state.DoStringAsync(source))[0].Read<double>();
    }

    public override Func<long, long, long> LoadRule()
    {
        var state = LuaState.Create();
        LuaClosure rule = state.Load(Script.Read("rule.lua"), "rule");
        return (price, quantity) =>
        {
            state.Environment["price"] = price;
            state.Environment["quantity"] = quantity;
            Wait(state.RunAsync(rule));
            return (long)state.Environment["total"].Read<double>();
        };
    }

    public override Func<long, long> LoadHostCalls()
    {
        var state = LuaState.Create();
        state.Environment["add"] = new LuaFunction((context, _) => new(context.Return(context.GetArgument<double>(0) + context.GetArgument<double>(1))));
        return Load(state, "host");
    }

    public override Func<Order, decimal> LoadPricing()
    {
        LuaState state = WithLibraries();
        LuaValue function = Function(state, "pricing");
        LuaTable[] lines = [.. Enumerable.Range(0, Order.MostLines).Select(_ => new LuaTable())];
        var list = new LuaTable();
        foreach ((int i, LuaTable line) in lines.Index())
            list[i + 1] = line;
        var table = new LuaTable { ["lines"] = list };
        return order =>
        {
            table["country"] = order.Country;
            table["tier"] = (int)order.Tier;
            table["count"] = order.Lines.Count;
            for (int i = 0; i < order.Lines.Count; i++)
            {
                Line line = order.Lines[i];
                lines[i]["price"] = (double)line.Price;
                lines[i]["quantity"] = line.Quantity;
            }

            return (decimal)Call(state, function, table);
        };
    }

    public Func<long, long> LoadRequests()
    {
        LuaState state = WithLibraries();
        LuaFunction function = Function(state, "request").Read<LuaFunction>();
        var stack = new LuaStack();
        return n =>
        {
            LuaState coroutine = state.CreateCoroutine(function, isProtectedMode: true);
            long question = Resume(coroutine);
            for (; n > 0; n--)
            {
                stack.Push(question + 1);
                question = Resume(coroutine);
            }

            return question;
        };

        long Resume(LuaState coroutine)
        {
            Wait(coroutine.ResumeAsync(stack));
            long question = (long)stack[1].Read<double>();
            stack.Clear();
            return question;
        }
    }

    private static LuaState WithLibraries()
    {
        var state = LuaState.Create();
        state.OpenStandardLibraries();
        return state;
    }

    private static LuaValue Function(LuaState state, string script) => Wait(state.DoStringAsync(Script.Read($"{script}.lua")))[0];

    private static Func<long, long> Load(LuaState state, string script)
    {
        LuaValue function = Function(state, script);
        return n => (long)Call(state, function, n);
    }

    private static double Call(LuaState state, LuaValue function, LuaValue argument)
    {
        int bottom = state.Stack.Count;
        state.Push(function);
        state.Push(argument);
        using LuaStackReader results = state.ReadStack(Wait(state.CallAsync(funcIndex: bottom, returnBase: bottom)));
        return results[0].Read<double>();
    }

    private static T Wait<T>(ValueTask<T> task) => task.IsCompleted ? task.Result : task.AsTask().Result;
}
