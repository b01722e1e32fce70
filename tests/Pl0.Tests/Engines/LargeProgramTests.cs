using Pl0.Tests.Support;

namespace Pl0.Tests.Engines;

/// <summary>Programs past the sizes at which the fast engines split, give up on or stop inlining code.</summary>
public class LargeProgramTests
{
    [Test]
    public void ALoopLargerThanOneCompiledMethod([Values] Engine engine) =>
        AssertPrints($"var i, x; begin for i := 1 to 50 do begin {Repeat(800, n => $"if odd (i + {n}) then x := x + {n};")} end; write(x) end.", engine, 25 * 800 * 801 / 2);

    [Test]
    public void MoreCalleesThanOneBatchCompiles([Values] Engine engine) =>
        AssertPrints($"var x; procedure p0; ; {Repeat(90, n => $"procedure p{n}; begin {Repeat(40, _ => "x := x + 1;")} call p{n - 1} end;")} begin call p90; call p90; write(x) end.", engine, 7200);

    [Test]
    public void MoreSharedVariablesThanTheAnalysisTellsApart([Values] Engine engine) => AssertPrints(
        $"var i{Repeat(140, n => $", v{n}")}; procedure all; begin {Repeat(140, n => $"v{n} := v{n} + 1;")} end;"
        + "begin for i := 1 to 9 do begin v1 := v1 + v129; v140 := v140 + v1; call all end; write(v1 * 1000 + v140) end.",
        engine,
        45_165);

    [Test]
    public void ADeepOperandStack([Values] Engine engine) =>
        AssertPrints($"var x; function f; return x; begin x := 1; write({Repeat(400, _ => "f + (")}x{new string(')', 400)}) end.", engine, 401);

    [Test]
    public void ManyParameters([Values(4, 40, 300)] int count, [Values] Engine engine) => AssertPrints(
        $"function f(n{Repeat(count, n => $", a{n}")}); if n = 0 then return a1 + a{count} else return f(n - 1{Repeat(count, n => $", a{n} + {n}")}); write(f(10{Repeat(count, _ => ", 0")})).",
        engine,
        10 + (10 * count));

    [Test]
    public void DeeplyNestedRoutines([Values] Engine engine) => AssertPrints(
        $"{Repeat(200, n => $"procedure p{n}; var v{n};")} write(v1 + v100 + v199); {Repeat(199, n => $"begin v{200 - n} := {200 - n}; call p{201 - n} end;")} call p1.", engine, 300);

    // Each routine's frame is placed by a call from one that is declared before it, so finding their places takes a round for each.
    [Test]
    public void ALongChainOfCallsToLaterRoutines([Values] Engine engine) => AssertPrints(
        $"var x; {Repeat(20, n => $"procedure p{n}; call p{n + 1};")} procedure p21; x := x + 1; procedure outer; var y;"
        + $"{Repeat(20, n => $"procedure q{n}; call q{n + 1};")} procedure q21; y := y + 1; function f; begin call q1; return y end;"
        + "begin call p1; write(f + 10 * f + 100 * x) end; call outer.",
        engine,
        121);

    [Test]
    public void AHugeScriptStillRunsWhileATimeoutIsWatched([Values] Engine engine)
    {
        var script = Scripts.FromPl0($"var i, x; for i := 1 to 12 do begin {Repeat(15_000, _ => "x := x + 1;")} end.");

        Assert.That(script.On(engine).WithLimits(RunLimits.Default with { Timeout = TimeSpan.FromHours(1) }).Run().GetInteger("x"), Is.EqualTo(180_000));
    }

    private static string Repeat(int count, Func<int, string> piece) => string.Concat(Enumerable.Range(1, count).Select(piece));

    private static void AssertPrints(string source, Engine engine, long expected) =>
        Assert.That(SmallStack.Run(() => Scripts.FromPl0(source).On(engine).Run().Output), Is.EqualTo($"{expected}\n"));
}
