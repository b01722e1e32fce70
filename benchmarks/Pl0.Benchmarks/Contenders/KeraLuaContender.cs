using KeraLua;
using State = KeraLua.Lua;

namespace Pl0.Benchmarks.Contenders;

/// <summary>Native Lua 5.4. A function stays in slot 1 of its state's stack.</summary>
internal sealed class KeraLuaContender() : EmbeddedContender("lua", "Lua 5.4"), IWaits
{
    public override Func<long, long> Load(string script) => Load(new State(), script);

    public override Func<long> PrepareOnce()
    {
        var lua = new State();
        string source = Script.Read("once.lua");
        return () =>
        {
            Check(lua, lua.LoadString(source));
            return CallForInteger(lua, arguments: 0);
        };
    }

    public override Func<long, long, long> LoadRule()
    {
        var lua = new State();
        Check(lua, lua.LoadString(Script.Read("rule.lua")));
        return (price, quantity) =>
        {
            lua.PushInteger(price);
            lua.SetGlobal("price");
            lua.PushInteger(quantity);
            lua.SetGlobal("quantity");
            lua.PushCopy(1);
            Check(lua, lua.PCall(0, 0, 0));
            lua.GetGlobal("total");
            return PopInteger(lua);
        };
    }

    public override Func<long, long> LoadHostCalls()
    {
        var lua = new State();
        LuaFunction add = _ =>
        {
            lua.PushInteger(lua.ToInteger(1) + lua.ToInteger(2));
            return 1;
        };
        lua.Register("add", add);
        Func<long, long> run = Load(lua, "host");
        return n =>
        {
            long total = run(n);
            GC.KeepAlive(add); // Lua holds only a pointer to it.
            return total;
        };
    }

    // The order's table stays in slot 2, and its lines in the slots after that.
    public override Func<Order, decimal> LoadPricing()
    {
        const int Table = 2;
        State lua = WithFunction(new State(), "pricing");
        lua.CheckStack(Order.MostLines + 8);
        lua.NewTable();
        for (int i = 0; i < Order.MostLines; i++)
            lua.NewTable();
        lua.NewTable();
        for (int i = 1; i <= Order.MostLines; i++)
        {
            lua.PushCopy(Table + i);
            lua.RawSetInteger(-2, i);
        }

        lua.SetField(Table, "lines");
        return order =>
        {
            lua.PushString(order.Country);
            lua.SetField(Table, "country");
            lua.PushInteger((long)order.Tier);
            lua.SetField(Table, "tier");
            lua.PushInteger(order.Lines.Count);
            lua.SetField(Table, "count");
            for (int i = 0; i < order.Lines.Count; i++)
            {
                Line line = order.Lines[i];
                lua.PushNumber((double)line.Price);
                lua.SetField(Table + 1 + i, "price");
                lua.PushInteger(line.Quantity);
                lua.SetField(Table + 1 + i, "quantity");
            }

            lua.PushCopy(1);
            lua.PushCopy(Table);
            Check(lua, lua.PCall(1, 1, 0));
            double total = lua.ToNumber(-1);
            lua.Pop(1);
            return (decimal)total;
        };
    }

    public Func<long, long> LoadRequests()
    {
        State lua = WithFunction(new State(), "request");
        return n =>
        {
            State coroutine = lua.NewThread();
            lua.PushCopy(1);
            lua.XMove(coroutine, 1);
            long question = Resume(coroutine, arguments: 0);
            for (; n > 0; n--)
            {
                coroutine.PushInteger(question + 1);
                question = Resume(coroutine, arguments: 1);
            }

            lua.Pop(1);
            return question;
        };

        long Resume(State coroutine, int arguments) => coroutine.Resume(lua, arguments, out _) == LuaStatus.Yield
            ? PopInteger(coroutine)
            : throw new InvalidOperationException(coroutine.ToString(-1));
    }

    /// <summary>Compiles a chunk in a state of its own, and runs it if asked to.</summary>
    /// <returns>What the chunk returns, or 0 if it is not run.</returns>
    public static long Compile(byte[] source, bool run)
    {
        using var lua = new State(openLibs: false);
        Check(lua, lua.LoadBuffer(source));
        return run ? CallForInteger(lua, arguments: 0) : 0;
    }

    private static State WithFunction(State lua, string script)
    {
        Check(lua, lua.LoadString(Script.Read($"{script}.54.lua", $"{script}.lua")));
        Check(lua, lua.PCall(0, 1, 0));
        return lua;
    }

    private static Func<long, long> Load(State lua, string script)
    {
        WithFunction(lua, script);
        return n =>
        {
            lua.PushCopy(1);
            lua.PushInteger(n);
            return CallForInteger(lua, arguments: 1);
        };
    }

    private static long CallForInteger(State lua, int arguments)
    {
        Check(lua, lua.PCall(arguments, 1, 0));
        return PopInteger(lua);
    }

    private static long PopInteger(State lua)
    {
        long value = lua.ToInteger(-1);
        lua.Pop(1);
        return value;
    }

    private static void Check(State lua, LuaStatus status)
    {
        if (status != LuaStatus.OK)
            throw new InvalidOperationException(lua.ToString(-1));
    }
}
