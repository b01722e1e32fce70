using Pl0.Tests.Fuzzing.Forging;
using Pl0.Tests.Fuzzing.Targets;
using Pl0.Tests.Storage;
using Pl0.Tests.Support;

namespace Pl0.Tests.Fuzzing;

/// <summary>Inputs that the product once got wrong, and their neighbours.</summary>
public sealed class FindTests
{
    // Other tests would share its compiler thread, and so use up its time.
    [Test]
    [NonParallelizable]
    public void ALadderOfBackwardJumpsDoesNotStallTheCompiledEngine()
    {
        // A value takes a trip round the loop to move on by one cell, and the range analysis takes a pass for each rung of each trip.
        string listing = $"""
            INT 0 3
            CAL 0 p
            RET
            p: INT 0 204
            rung0:
            {Lines(200, cell => $"LOD 0 {cell + 4}\nSTO 0 {cell + 3}")}
            LOD 0 203
            LIT 0 1
            ADD
            STO 0 203
            JMP 0 rung500
            {Lines(500, rung => $"rung{rung + 1}: JMP 0 rung{rung}")}
            """;
        Pl0Script script = Oracle.Compiler.Assemble(listing).ToScript();

        // The timeout only ends the wait for a compilation that has stalled.
        RunResult result = script.On(Engine.Compiled).WithLimits(new RunLimits { MaxSteps = 10_000, Timeout = TimeSpan.FromSeconds(30) }).TryRun();

        Assert.That(result.Fault.Kind, Is.EqualTo(FaultKind.StepLimit));
    }

    [Test]
    public void AnIndexThatTheRangeAnalysisGivesUpOnIsStillChecked()
    {
        // The 9 reaches the index only after more trips round the loop than the analysis follows.
        Pl0Script script = Oracle.Compiler.Compile($"""
            procedure p;
                var {Lines(60, i => $"v{i},")} a[4];
                while 0 = 0 do begin a[v0] := 1; {Lines(59, i => $"v{i} := v{i + 1};")} v59 := 9 end;
            call p.
            """).ToScript();

        Assert.That(EngineOracle.Check(script).Fault.Kind, Is.EqualTo(FaultKind.IndexOutOfRange));
    }

    [Test]
    public void ALongRoutineThatIsNestedDeepCanBeCancelledHalfWay([Values] Engine engine)
    {
        // There is no loop and no call in it to stop at, and each load may follow a thousand static links.
        string listing = $"""
            .var done: integer at 3
            {Lines(1000, depth => $"r{depth}: INT 0 4\nCAL 0 r{depth + 1}\nRET")}
            r1000: INT 0 3
            NEWLINE
            {Lines(20_000, _ => "LOD 999 3\nSTO 998 3")}
            LIT 0 1
            STO 1000 3
            RET
            """;
        using var cancellation = new CancellationTokenSource();
        Pl0Session session = Oracle.Compiler.Assemble(listing).ToScript().On(engine).OnNewLine(cancellation.Cancel).Start();

        Assert.Throws<OperationCanceledException>(() => session.Advance(long.MaxValue, cancellation.Token));
        Assert.That(session.GetInteger("done"), Is.Zero);
    }

    [Test]
    public void ASaveThatIsRestoredWithoutAReaderAndThenAdoptedKeepsItsPlaceInTheLine()
    {
        Pl0Script script = Scripts.FromPl0("var n: integer; s: string; begin read(n); while n > 0 do n--; read(s) end.");
        var input = new StringReader("5  \nnext line");
        Pl0Session session = script.NewRun().WithInput(input).Start();
        session.Advance(2);

        session = script.NewRun().WithInput(input).Adopt(script.NewRun().Restore(session.Save())).Session;
        session.Continue();

        Assert.That(session.GetValue<string>("s"), Is.EqualTo("next line"));
    }

    [Test]
    public void ASavedObjectThatClaimsToBeOfAnEnumIsRefused()
    {
        var host = new FuzzHost(Oracle.Compiler.Compile("var o: Order; begin o := orderAt(1); wait(1) end.").ToScript());
        Pl0Session session = host.NewRun(Engine.Textbook).Start();
        session.Continue();
        var run = new ForgedRun(session.Save());
        run.Table[0] = run.Table[0] with { Parts = ["Tier", "Gold"] };

        LoadProblem problem = StoredFile.ProblemOf(() => host.WithoutInput(Engine.Textbook).Restore(run.ToBytes()));

        Assert.That(problem, Is.EqualTo(LoadProblem.HostFunctionMismatch));
    }

    [Test]
    public void ACallWhoseArgumentPassesTheMemoryLimitTakesNoStep([Values] bool hasCalledBefore)
    {
        Pl0Script script = Scripts.FromPl0("var n; procedure take(s: string); n := length(s); n := 1.");
        Pl0Session session = script.NewRun().WithLimits(new RunLimits { MaxMemoryBytes = 1000 }).StartCompleted();
        if (hasCalledBefore)
            session.Call<object>("take", "short");
        long steps = session.Steps;

        var failure = Assert.Throws<Pl0RuntimeException>(() => session.Call<object>("take", new string('x', 600)));

        Assert.That((failure.Fault.Kind, session.Steps), Is.EqualTo((FaultKind.MemoryLimit, steps)));
    }

    [TestCase("decimal as real at 3")]
    [TestCase("string as real at 3")]
    [TestCase("bool as real at 3 parameter")]
    [TestCase("integer as real at 3 result")]
    public void OnlyWhatSwCanRetypeIsHeldAsAReal(string variable) => Assert.That(
        Oracle.Compiler.Assemble($".var n: {variable}\nINT 0 4\nRET").Diagnostics.Single().Message,
        Does.Contain("cannot be held as a real"));

    private static string Lines(int count, Func<int, string> line) => string.Join('\n', Enumerable.Range(0, count).Select(line));
}
