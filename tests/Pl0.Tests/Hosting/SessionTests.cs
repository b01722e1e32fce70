using Pl0.Tests.Support;

namespace Pl0.Tests.Hosting;

public class SessionTests
{
    private static readonly Pl0Script Counter = Scripts.FromPl0("var i; while i < 25 do i := i + 1.");
    private static readonly Pl0Script Adder = Scripts.FromPl0("var x, sum; repeat read(x); sum := sum + x; write(sum) until x = 0.");

    private static readonly Pl0Script Library = Scripts.FromPl0("""
        var time, log[3];
        procedure onTick(dt); begin time := time + dt; log[0] := log[0] + 1 end;
        function mix(a, b, c, d, e); return (((a * 10 + b) * 10 + c) * 10 + d) * 10 + e;
        function share(n); begin time := time + 1; return 100 / n end;
        procedure spin(n); while n > 0 do n := n - 1;
        procedure ask; read(time);
        procedure bump(var x); procedure inner; x := x + 1; call inner;
        time := 1000.
        """);

    [Test]
    public void AdvanceTakesExactlyItsBudget([Values] Engine engine)
    {
        var session = Counter.On(engine).Start();

        var seen = Enumerable.Range(0, 4).Select(_ => (session.Advance(10), session.Steps, session.GetInteger("i"))).ToList();

        Assert.That(seen, Is.EqualTo(new (SessionStatus, long, long)[]
        {
            (SessionStatus.Paused, 10, 10), (SessionStatus.Paused, 20, 20), (SessionStatus.Completed, 25, 25), (SessionStatus.Completed, 25, 25),
        }));
    }

    [Test]
    public void TheHostChangesGlobalsBetweenSlices([Values] Engine engine)
    {
        var session = Scripts.FromPl0("var stop, a[2], n; begin while stop = 0 do n := n + 1; write(n, a[1]) end.").On(engine).Start();
        session.Advance(5);

        session.SetVariable("stop", 1);
        session.SetVariable("a", [7L, 8]);
        session.Advance(5);

        Assert.That(session.Output, Is.EqualTo("5 8\n"));
    }

    [Test]
    public void AReadWaitsForInput([Values] Engine engine)
    {
        var session = Adder.On(engine).WithInput(1).Start();

        Assert.That(new[] { session.Advance(100), session.Advance(100) }, Is.All.EqualTo(SessionStatus.WaitingForInput));
        session.ProvideInput(2, 0);
        Assert.That(session.Status, Is.EqualTo(SessionStatus.Paused));
        Assert.That((session.Advance(100), session.Output), Is.EqualTo((SessionStatus.Completed, "1\n3\n3\n")));
    }

    [Test]
    public void EndInputTurnsTheWaitIntoAFault([Values] Engine engine)
    {
        var session = Adder.On(engine).Start();
        session.Advance(100);

        session.EndInput();

        Assert.That((session.Advance(100), session.Fault.Kind), Is.EqualTo((SessionStatus.Faulted, FaultKind.EndOfInput)));
        Assert.That(session.Advance(100), Is.EqualTo(SessionStatus.Faulted));
        Assert.That(session.Save, Throws.InvalidOperationException);
    }

    [Test]
    public void AReadHookIsAskedInsteadOfWaiting([Values] Engine engine) =>
        Assert.That(Adder.On(engine).OnRead(() => 0).Start().Advance(100), Is.EqualTo(SessionStatus.Completed));

    [Test]
    public void RealsAndBoolsReachASessionByHooksAndVariables([Values] Engine engine)
    {
        var session = Scripts.FromSw("float f; bool b; float fs[1]; bool bs[1]; read(f); read(b); print(f + fs[0]); print(b and bs[0]);").On(engine)
            .OnReadReal(() => 1.5).OnReadBoolean(() => true).Start();

        session.SetVariable("fs", [0.25]);
        session.SetVariable("bs", [true]);

        Assert.That((session.Continue(), session.Output), Is.EqualTo((SessionStatus.Completed, "1.750000\ntrue\n")));
    }

    [Test]
    public void AHookThatGivesUpOnTheRunsTokenCancelsRatherThanFaults([Values] Engine engine)
    {
        using var cancellation = new CancellationTokenSource();
        int calls = 0;
        var session = Scripts.FromPl0("var x; read(x).").On(engine).OnRead(() =>
        {
            if (++calls > 1)
                return 7;
            cancellation.Cancel();
            throw new OperationCanceledException(cancellation.Token);
        }).Start();

        Assert.That(() => session.Continue(cancellation.Token), Throws.TypeOf<OperationCanceledException>());
        Assert.That((session.Continue(), session.GetInteger("x")), Is.EqualTo((SessionStatus.Completed, 7L)));
    }

    [Test]
    public void ACancelledSliceCanGoOn([Values] Engine engine)
    {
        using var cancellation = new CancellationTokenSource();
        var written = new List<long>();
        var session = Scripts.FromPl0("var i; for i := 1 to 3 do write(i).").On(engine).OnWrite(value =>
        {
            written.Add(value);
            cancellation.Cancel();
        }).Start();

        Assert.That(() => session.Advance(100, cancellation.Token), Throws.TypeOf<OperationCanceledException>());
        Assert.That(session.Advance(100), Is.EqualTo(SessionStatus.Completed));
        Assert.That(written, Is.EqualTo([1L, 2, 3]));
    }

    [Test]
    public void CallsKeepTheGlobals([Values] Engine engine)
    {
        var session = Library.On(engine).StartCompleted();

        session.Call("onTick", 16);
        session.Call("ontick", 17);

        Assert.That((session.GetInteger("time"), session.GetIntegerArray("log")[0]), Is.EqualTo((1033L, 2L)));
        Assert.That(session.Call("mix", 1, 2, 3, 4, 5).AsInteger(), Is.EqualTo(12345));
        Assert.That(session.Status, Is.EqualTo(SessionStatus.Completed));
    }

    [Test]
    public void CallsTakeAndGiveRealsAndBools([Values] Engine engine)
    {
        var session = Scripts.FromSw("func half(float x) { return x / 2; } func both(bool a, bool b) { return a and b; }").On(engine).StartCompleted();

        Assert.That(session.Call("half", 3), Is.EqualTo(new Pl0Value(1.5)));
        Assert.That(session.Call("both", true, true), Is.EqualTo(new Pl0Value(true)));
    }

    [Test]
    public void ASessionOutlivesAFaultInACall([Values] Engine engine)
    {
        var session = Library.On(engine).StartCompleted();

        var fault = Assert.Throws<Pl0RuntimeException>(() => session.Call("share", 0)).Fault;

        Assert.That(fault.CallStack.Select(call => call.Routine), Is.EqualTo(["share"]));
        Assert.That(Assert.Throws<Pl0RuntimeException>(() => session.Call("ask")).Fault.Kind, Is.EqualTo(FaultKind.EndOfInput));
        Assert.That(() => session.Call("spin", [long.MaxValue], new CancellationToken(true)), Throws.TypeOf<OperationCanceledException>());
        Assert.That((session.Call("share", 4).AsInteger(), session.GetInteger("time"), session.Fault), Is.EqualTo((25L, 1002L, (Fault)null)));
    }

    [Test]
    public void EachCallHasTheStepLimitToItself([Values] Engine engine)
    {
        var session = Library.On(engine).WithLimits(RunLimits.Default with { MaxSteps = 100 }).StartCompleted();

        session.Call("spin", 99);
        session.Call("spin", 99);

        Assert.That(session.Steps, Is.EqualTo(200));
        Assert.That(Assert.Throws<Pl0RuntimeException>(() => session.Call("spin", 100)).Fault.Kind, Is.EqualTo(FaultKind.StepLimit));
    }

    [Test]
    public void AWrongCallIsRefusedAndChangesNothing()
    {
        var session = Library.NewRun().StartCompleted();

        Assert.That(() => Library.NewRun().Start().Call("onTick", 1), Throws.InvalidOperationException);
        Assert.That(() => session.Call("inner"), Throws.ArgumentException.With.Message.Contains("'inner'"));
        Assert.That(() => session.Call("onTick"), Throws.ArgumentException.With.Message.Contains("onTick(integer)"));
        Assert.That(() => session.Call("onTick", 0.5), Throws.ArgumentException);
        Assert.That(() => session.Call("bump", 1), Throws.ArgumentException.With.Message.Contains("var"));
        Assert.That((Library.HasRoutine("onTick"), Library.HasRoutine("inner")), Is.EqualTo((true, false)));
        Assert.That(session.Call("share", 50).AsInteger(), Is.EqualTo(2));
    }

    [Test]
    public void AHookThatReentersItsSessionGetsAnException([Values] Engine engine)
    {
        Action<Pl0Session>[] reentries =
        [
            s => s.Advance(1), s => s.Save(), s => s.GetInteger("x"), s => s.SetVariable("x", 1), s => s.Call("p"), s => s.ProvideInput(1), s => s.StepInstruction(),
        ];
        var script = Scripts.FromPl0("var x; procedure p; ; write(1).");
        foreach (var reenter in reentries)
        {
            Pl0Session session = null;
            session = script.On(engine).OnWrite(_ => reenter(session)).Start();

            Assert.That(session.Advance(100), Is.EqualTo(SessionStatus.Faulted));
            Assert.That(session.Fault.Exception, Is.TypeOf<InvalidOperationException>());
        }
    }
}
