using Pl0.Tests.Support;

namespace Pl0.Tests.Hosting;

/// <summary>What strings cost in memory and in steps.</summary>
public class StringLimitTests
{
    private static readonly RunLimits Small = RunLimits.Default with { MaxMemoryBytes = 16 << 10 };

    [TestCase("var s: string; begin s := 'x'; while 1 = 1 do s += s end.", FaultKind.MemoryLimit)]
    [TestCase("var a[1000]: string; i; for i := 0 to 999 do a[i] := string(i).", FaultKind.MemoryLimit)]
    [TestCase("procedure p(s: string); p(s + 'abcdefgh'); p('').", FaultKind.MemoryLimit)]
    [TestCase("var a[100]: string; i; for i := 0 to 9999 do a[i mod 100] := string(i).", null)]
    [TestCase("var d: decimal; i; for i := 1 to 9999 do d := decimal(i) / 7.", null)]
    [TestCase("var n: Npc; i; for i := 1 to 9999 do n := spawn.", null)]
    public void LiveValuesCountAndGarbageDoesNot(string source, FaultKind? kind)
    {
        var script = Shop.Types.WithFunction("spawn", () => new Npc("")).Script(source);
        var ends = Enum.GetValues<Engine>().Select(engine => script.On(engine).WithLimits(Small).TryRun())
            .Select(result => (result.Fault?.Kind, result.Steps)).Distinct();

        Assert.That(ends.Single().Kind, Is.EqualTo(kind));
    }

    [Test]
    public void TheHostsStringsCountToo([Values] Engine engine)
    {
        var huge = new string('x', 10_000);
        Pl0Run Run(string statement) => Pl0Compiler.Default.WithFunction("huge", () => huge)
            .Script($"var s: string; {statement}.").On(engine).WithLimits(Small);

        Pl0Run[] runs =
            [Run("s := huge"), Run("write(1)").WithValue("s", huge), Run("read(s)").WithInput(new StringReader(huge))];
        Assert.That(runs.Select(run => run.TryRun().Fault?.Kind), Is.All.EqualTo(FaultKind.MemoryLimit));
    }

    [Test]
    [NonParallelizable]
    public void TenMillionShortStringsRunInConstantMemory()
    {
        var sizes = new List<long>();
        Pl0Compiler.Default.WithFunction("measure", () => sizes.Add(GC.GetTotalMemory(forceFullCollection: true)))
            .Script("var i, j; s: string; for i := 1 to 2 do begin for j := 1 to 5000000 do s := string(j); measure end.")
            .NewRun().Run();

        Assert.That(sizes[1] - sizes[0], Is.LessThan(10 << 20));
    }

    [TestCase("t := s + s", 20)]
    [TestCase("t := upper(s)", 10)]
    [TestCase("t := substring(s, 1, 512)", 2)]
    [TestCase("n := indexOf(s, 'y')", 10)]
    [TestCase("if s = s then n := 1", 10)]
    [TestCase("write(s)", 10)]
    [TestCase("n := length(s) + s[5]", 0)]
    public void WorkOnAStringCostsAStepForEach256Characters(string statement, long steps)
    {
        var script = Scripts.FromPl0($"var s, t: string; n; {statement}.");
        foreach (var engine in Enum.GetValues<Engine>())
        {
            RunResult With(long most) =>
                script.On(engine).WithValue("s", new string('x', 2560))
                    .WithLimits(RunLimits.Default with { MaxSteps = most }).TryRun();

            Assert.That((With(steps).Success, With(100).Steps), Is.EqualTo((true, steps)));
            if (steps > 0)
                Assert.That(With(steps - 1).Fault.Kind, Is.EqualTo(FaultKind.StepLimit));
        }
    }

    [TestCase("while 1 = 1 do.")]
    [TestCase("var s, t: string; i; begin s := 'x'; for i := 1 to 18 do s += s; while 1 = 1 do t := upper(s) end.")]
    [TestCase("while 1 = 1 do write('on and on').")]
    public void TheLimitsForUntrustedTextEndAnyScript(string source) => Assert.That(
        Pl0Compiler.Default.WithLimits(CompileLimits.Untrusted).Script(source).NewRun().WithLimits(RunLimits.Untrusted)
            .TryRun().Fault.Kind,
        Is.AnyOf(FaultKind.StepLimit, FaultKind.OutputLimit, FaultKind.Timeout));
}
