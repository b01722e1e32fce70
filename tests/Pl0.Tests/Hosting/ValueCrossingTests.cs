using System.Globalization;
using Pl0.Tests.Support;

namespace Pl0.Tests.Hosting;

/// <summary>Every type through every part of the API that takes or gives a value.</summary>
public class ValueCrossingTests
{
    private static readonly Engine[] Engines = Enum.GetValues<Engine>();

    private static IEnumerable<TestCaseData> Values =>
    [
        new("integer", long.MinValue), new("integer", -7), new("real", 0.25), new("boolean", true), new("char", 'ß'),
        new("string", "it's\n\ud800"), new("string", ""), new("decimal", 19.90m), new("decimal", decimal.MinValue),
        new("Tier", Tier.Gold), new("Npc", new Npc("Ann")),
    ];

    [TestCaseSource(nameof(Values))]
    public void AsAVariableAnElementAParameterAndAResult<T>(string type, T value)
    {
        var host = Shop.Types.WithVariable<T>("v").WithArray<T>("a", 3).WithParameter<T>("p").WithResult<T>();
        var script = host.Script($"var own, set: {type}; begin own := v; a[2] := a[0]; return p end.");
        foreach (var engine in Engines)
        {
            var run = host.Load(script.ToImage()).On(engine)
                .WithValue("v", value).WithValue("a", new List<T> { value }).WithValue("p", value);
            var result = run.Run();
            AssertAll(value, result.GetValue<T>("own"), result.GetValue<T[]>("a")[2], result.GetResult<T>());
            AssertAll(value, result.Globals.Single(global => global.Name == "a").GetValue<T>(2));

            var session = run.StartCompleted();
            session.SetValue("set", value);
            session.SetValue("a", new[] { value, value });
            AssertAll(value, session.GetValue<T>("set"), session.GetValue<T[]>("a")[1]);
        }

        AssertAll(value, script.ToFunction<T, T>()(value));
    }

    [TestCaseSource(nameof(Values))]
    public async Task ThroughHostFunctionsOfEveryKind<T>(string type, T value)
    {
        var script = Shop.Types.WithVariable<T>("v")
            .WithFunction("plain", (T x) => x)
            .WithFunction("slow", async (T x) => { await Task.Yield(); return x; })
            .WithFunction("quick", (T x, CancellationToken _) => new ValueTask<T>(x))
            .Script($"var got: {type}; got := quick(slow(plain(v))).");
        foreach (var engine in Engines)
            AssertAll(value, (await script.On(engine).WithValue("v", value).RunAsync()).GetValue<T>("got"));
    }

    [TestCaseSource(nameof(Values))]
    public async Task ThroughCallsHandlersRequestsAndFrames<T>(string type, T value)
    {
        var script = Shop.Types.WithRequest<Func<T, T>>("ask").Script($"""
            function same(x: {type}): {type}; return x;
            function asked(x: {type}): {type}; return ask(x);
            .
            """);
        foreach (var engine in Engines)
        {
            var session = script.On(engine).StartCompleted();
            AssertAll(value, session.Call<T>("same", value), await session.CallAsync<T>("same", value));

            session.Begin("asked", value);
            session.Continue();
            AssertAll(value, session.Request.GetArgument<T>(0), session.Frames[0].Variables[0].GetValue<T>());
            session.Resume(session.Request, value);
            session.Continue();
            AssertAll(value, session.EndedHandler.GetResult<T>());
        }
    }

    [Test]
    public void NullIsTheEmptyStringOrNil([Values] Engine engine)
    {
        var result = Shop.Types.WithVariable<string>("s").WithVariable<Npc>("n")
            .WithFunction("noText", () => (string)null).WithFunction("nobody", () => (Npc)null)
            .WithFunction("seen", (string s, Npc n) => s == "" && n is null)
            .Script("if s = '' and noText = '' and n = nil and nobody = nil and seen(s, n) then write('all').")
            .On(engine).WithValue<string>("s", null).WithValue<Npc>("n", null).Run();

        Assert.That(
            (result.Output, result.GetValue<string>("s"), result.GetValue<Npc>("n")), Is.EqualTo(("all\n", "", (Npc)null)));
    }

    [Test]
    public void ValuesWidenButDoNotNarrow()
    {
        var session = Shop.Types.Script("var i; d: decimal; c: char; s: string; t: Tier; n: Npc; m[2, 2]; .")
            .NewRun().WithValue("i", (byte)3).WithValue("d", 4).WithValue("c", "x").WithValue("s", 'y').StartCompleted();

        Assert.That((session.GetValue<decimal>("i"), session.GetValue<object>("d")), Is.EqualTo((3m, (object)4m)));
        Assert.That((session.GetValue<string>("c"), session.GetValue<string>("s")), Is.EqualTo(("x", "y")));
        Assert.That(() => session.SetValue("d", 0.5), Throws.ArgumentException.With.Message.Contains("such as 0.5m"));
        Assert.That(() => session.GetValue<long[,]>("m"), Throws.ArgumentException.With.Message.Contains("Int64[]"));
        Assert.That(() => session.GetValue<long>("d"), Throws.ArgumentException);
        foreach (var (name, value) in new (string, object)[] { ("i", 1m), ("i", null), ("c", "xy"), ("t", 1), ("t", DayOfWeek.Monday), ("n", Shop.GoldOrder), ("m", new long[5]) })
            Assert.That(() => session.SetValue(name, value), Throws.ArgumentException.With.Message.Contains($"'{name}'"));
    }

    [Test]
    public void GlobalsShowAsAScriptWritesThem()
    {
        var result = Shop.Types.Script("var s: string; c: char; d: decimal; t: Tier; a, b: Npc; d := 1.50.").NewRun()
            .WithValue("s", "a\nb").WithValue("c", 'c').WithValue("t", Tier.Gold).WithValue("a", new Npc("")).Run();

        Assert.That(
            string.Join(", ", result.Globals), Is.EqualTo(@"s = 'a\u000Ab', c = 'c', d = 1.50, t = Gold, a = Npc, b = nil"));
        Assert.That(() => result.Globals[0].Value, Throws.InvalidOperationException.With.Message.Contains("GetValue<T>"));
    }

    // The text tells decimals of different scales apart.
    private static void AssertAll<T>(T expected, params T[] actual)
    {
        static (T, string) Whole(T value) => (value, Convert.ToString(value, CultureInfo.InvariantCulture));
        Assert.That(actual.Select(Whole), Is.All.EqualTo(Whole(expected)));
    }
}
