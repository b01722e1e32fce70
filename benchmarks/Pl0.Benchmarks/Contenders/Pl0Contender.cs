namespace Pl0.Benchmarks.Contenders;

/// <summary>One of our engines, under the default limits.</summary>
internal sealed class Pl0Contender(string key, string title, Engine engine) : EmbeddedContender(key, title)
{
    private static readonly Pl0Compiler WithAdd = Pl0Compiler.Default.WithFunction("add", (long x, long y) => x + y);

    /// <summary>The steps that a session is advanced by at a time, or null to run in one go.</summary>
    public long? Slice { get; init; }

    public override bool IsSlow => engine == Engine.Textbook;

    public override Func<long, long> Load(string script) => Load(Compile(script), RunLimits.Default);

    public Func<long, long> LoadWithoutStepLimit(string script) => Load(Compile(script), RunLimits.Default with { MaxSteps = long.MaxValue });

    public override Func<long> PrepareOnce()
    {
        string source = Script.Read("once.pl0");
        return () => NewRun(Pl0Compiler.Default.Compile(source).ToScript()).Run().GetInteger("total");
    }

    public override Func<long, long, long> LoadRule()
    {
        Pl0Script rule = Pl0Compiler.Default.WithVariable("price").WithVariable("quantity").Compile(Script.Read("rule.pl0")).ToScript();
        return (price, quantity) => NewRun(rule).WithVariable("price", price).WithVariable("quantity", quantity).Run().GetInteger("total");
    }

    public override Func<long, long> LoadHostCalls() => Load(WithAdd.Compile(Script.Read("host.pl0")).ToScript(), RunLimits.Default);

    public override Func<long, long> LoadCallback()
    {
        Pl0Session session = NewRun(Compile("callback")).Start();
        session.Continue();
        return n => session.Call("run", n).AsInteger();
    }

    /// <summary>Loads the script "hooks". The function gives the sum of what it wrote.</summary>
    public Func<long, long> LoadHooks()
    {
        Pl0Script script = WithAdd.Compile(Script.Read("hooks.pl0")).ToScript();
        return n =>
        {
            long sum = 0;
            NewRun(script).WithVariable("n", n).OnRead(() => 1).OnWrite(value => sum += value).OnNewLine(() => { }).Run();
            return sum;
        };
    }

    private static Pl0Script Compile(string script) => Pl0Compiler.Default
        .WithLanguage(Script.Exists($"{script}.sw") ? Language.Sw : Language.Pl0)
        .Compile(Script.Read($"{script}.sw", $"{script}.pl0"))
        .ToScript();

    private static string RunInSlices(Pl0Session session, long slice)
    {
        SessionStatus status;
        do
            status = session.Advance(slice);
        while (status == SessionStatus.Paused);
        return session.Output;
    }

    private Pl0Run NewRun(Pl0Script script) => script.NewRun().WithEngine(engine);

    private Func<long, long> Load(Pl0Script script, RunLimits limits) => n =>
    {
        Pl0Run run = NewRun(script).WithLimits(limits).WithInput(n);
        return long.Parse(Slice is { } slice ? RunInSlices(run.Start(), slice) : run.Run().Output, provider: null);
    };
}
