using Pl0.Tests.Support;

namespace Pl0.Tests.Hosting;

public class RunLimitTests
{
    private static readonly RunLimits Endless = RunLimits.Default with { MaxSteps = long.MaxValue };
    private static readonly Pl0Script Depth = Scripts.FromPl0("var n; function depth(n); if n = 1 then return 1 else return 1 + depth(n - 1); n := depth(n).");

    [TestCase("procedure p; call p; call p.", FaultKind.CallDepthLimit, "100,000")]
    [TestCase("while 1 = 1 do write(1000000000000000000).", FaultKind.OutputLimit, "16 MiB")]
    [TestCase("var a[100000000]; a[0] := 1.", FaultKind.MemoryLimit, "64 MiB")]
    [TestCase("procedure p; var a[1000000]; call p; call p.", FaultKind.MemoryLimit, "64 MiB")]
    public void ARunawayEndsInItsOwnFaultByDefault(string source, FaultKind kind, string limit)
    {
        foreach (var engine in Enum.GetValues<Engine>())
        {
            var fault = SmallStack.Run(() => Scripts.FromPl0(source).On(engine).TryRun().Fault);

            Assert.That(fault.Kind, Is.EqualTo(kind), $"{engine}");
            Assert.That(fault.Message, Does.Contain(limit));
        }
    }

    [Test]
    public void AnEndlessLoopEndsByDefault([Values(Engine.Auto, Engine.Interpreter, Engine.Compiled)] Engine engine)
    {
        var result = Scripts.FromPl0("while 1 = 1 do.").On(engine).TryRun();

        Assert.That((result.Fault.Kind, result.Steps), Is.EqualTo((FaultKind.StepLimit, 100_000_000L)));
    }

    [Test]
    public void TheStepLimitAllowsItsValueAndNoMore([Values] Engine engine)
    {
        var script = Scripts.FromPl0("var i; procedure p; i := i + 1; while i < 500 do call p.");

        Assert.That(script.On(engine).WithLimits(RunLimits.Default with { MaxSteps = 1000 }).Run().Steps, Is.EqualTo(1000));
        Assert.That(script.On(engine).WithLimits(RunLimits.Default with { MaxSteps = 999 }).TryRun().Fault.Kind, Is.EqualTo(FaultKind.StepLimit));
    }

    [Test]
    public void TheCallDepthLimitAllowsItsValueAndNoMore([Values] Engine engine)
    {
        Assert.That(SmallStack.Run(() => Depth.On(engine).WithVariable("n", 100_000).Run().GetInteger("n")), Is.EqualTo(100_000));
        var fault = SmallStack.Run(() => Depth.On(engine).WithVariable("n", 100_001).TryRun().Fault);

        Assert.That((fault.Kind, fault.CallStack.Count), Is.EqualTo((FaultKind.CallDepthLimit, 100_001)));
    }

    [Test]
    public void TheMemoryLimitAllowsItsValueAndNoMore([Values] Engine engine)
    {
        // 64 MiB is 8,388,608 cells, and a frame has three links.
        Assert.That(Scripts.FromPl0("var a[8388605];.").On(engine).TryRun().Success, Is.True);
        var result = Scripts.FromPl0("var a[8388606];.").On(engine).TryRun();

        Assert.That(result.Fault.Kind, Is.EqualTo(FaultKind.MemoryLimit));
        Assert.That(result.Globals, Is.Empty);
        Assert.That(() => result.GetIntegerArray("a"), Throws.InvalidOperationException);
    }

    [Test]
    public void TheOutputLimitAllowsItsValueInBytesAndNoMore([Values] Engine engine)
    {
        var script = Scripts.FromPl0("begin write(12); write('é') end.");

        Assert.That(script.On(engine).WithLimits(RunLimits.Default with { MaxOutputBytes = 6 }).Run().Output, Is.EqualTo("12\né\n"));
        var result = script.On(engine).WithLimits(RunLimits.Default with { MaxOutputBytes = 5 }).TryRun();
        Assert.That((result.Fault.Kind, result.Output), Is.EqualTo((FaultKind.OutputLimit, "12\né")));
    }

    [Test]
    public void WorkThatGrowsWithASizeIsChargedByIt([Values] Engine engine)
    {
        long StepsOf(string source) => Scripts.FromPl0(source).On(engine).Run().Steps;

        Assert.That(StepsOf("procedure p; var a[25597]; ; call p."), Is.EqualTo(101));
        Assert.That(StepsOf($"write('{new string('x', 2560)}')."), Is.EqualTo(10));
        Assert.That(StepsOf($"var x; while x = 0 do begin {string.Concat(Enumerable.Repeat("x := x + 1;", 2560))} end."), Is.EqualTo(11));
    }

    [TestCase("while 1 = 1 do.")]
    [TestCase("procedure p(n); if n > 0 then begin p(n - 1); p(n - 1) end; p(100).")]
    [TestCase("procedure p; var a[4000000]; ; while 1 = 1 do call p.")]
    public void ATimeoutOrATokenEndsEndlessWork(string source)
    {
        foreach (var engine in Enum.GetValues<Engine>())
        {
            var run = Scripts.FromPl0(source).On(engine);
            using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(30));

            var error = Assert.Throws<OperationCanceledException>(() => run.WithLimits(Endless).Run(cancellation.Token));
            Assert.That(error.CancellationToken, Is.EqualTo(cancellation.Token));
            Assert.That(run.WithLimits(Endless with { Timeout = TimeSpan.FromMilliseconds(30) }).TryRun().Fault.Kind, Is.EqualTo(FaultKind.Timeout));
        }
    }

    [Test]
    public void NoHookIsCalledAfterCancellation([Values] Engine engine)
    {
        using var cancellation = new CancellationTokenSource();
        int calls = 0;
        var run = Scripts.FromPl0("while 1 = 1 do write(1).").On(engine).OnWrite(_ =>
        {
            if (++calls == 3)
                cancellation.Cancel();
        });

        Assert.That(() => run.TryRun(cancellation.Token), Throws.TypeOf<OperationCanceledException>());
        Assert.That(() => run.TryRun(cancellation.Token), Throws.TypeOf<OperationCanceledException>());
        Assert.That(calls, Is.EqualTo(3));
    }

    [Test]
    [NonParallelizable]
    public void RoutinesThatEachSpanTheWholeCodeDoNotUseUpTheTimeout()
    {
        const int Routines = 60_000, Heads = Routines + 2, Tails = Heads + (2 * Routines);
        var each = Enumerable.Range(0, Routines);
        string[] listing =
        [
            "INT 0 3", .. each.Select(i => $"CAL 0 {Heads + (2 * i)}"), "OPR 0 0",
            .. each.Select(i => $"INT 0 3\nJMP 0 {Tails + i}"), .. each.Select(_ => "OPR 0 0"),
        ];
        var run = Pl0Compiler.Default.Assemble(string.Join('\n', listing)).ToScript().On(Engine.Textbook);

        Assert.That(run.WithLimits(Endless with { Timeout = TimeSpan.FromSeconds(20) }).TryRun().Fault, Is.Null);
    }

    [Test]
    public void ImpossibleSettingsAreRefused()
    {
        Assert.That(() => RunLimits.Default with { MaxSteps = -1 }, Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => RunLimits.Default with { Timeout = TimeSpan.FromSeconds(-1) }, Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That((RunLimits.Default with { Timeout = Timeout.InfiniteTimeSpan }).Timeout, Is.Null);
        Assert.That(() => Depth.NewRun().WithEngine((Engine)9), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(Depth.NewRun().WithVariable("n", 3).WithLimits(Endless with { Timeout = TimeSpan.MaxValue, MaxMemoryBytes = long.MaxValue }).TryRun().Success, Is.True);
    }
}
