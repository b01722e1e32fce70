using Lua;
using Lua.Runtime;

namespace Pl0.Benchmarks.Contenders;

/// <summary>LuaCSharp, called through its stack, which allocates nothing.</summary>
internal sealed class LuaCSharpContender() : EmbeddedContender("luacsharp", "LuaCSharp")
{
    public override bool IsSlow => true;

    public override Func<long, long> Load(string script) => Load(LuaState.Create(), script);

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

    private static Func<long, long> Load(LuaState state, string script)
    {
        LuaValue function = Wait(state.DoStringAsync(Script.Read($"{script}.lua")))[0];
        return n =>
        {
            int bottom = state.Stack.Count;
            state.Push(function);
            state.Push(n);
            using LuaStackReader results = state.ReadStack(Wait(state.CallAsync(funcIndex: bottom, returnBase: bottom)));
            return (long)results[0].Read<double>();
        };
    }

    private static T Wait<T>(ValueTask<T> task) => task.IsCompleted ? task.Result : task.AsTask().Result;
}
