using Pl0.Tests.Support;

namespace Pl0.Tests.Hosting;

/// <summary><c>Call</c> and <c>Begin</c> on a session that is under way.</summary>
[TestFixture(Engine.Textbook)]
[TestFixture(Engine.Interpreter)]
[TestFixture(Engine.Compiled)]
public class HandlerTests(Engine engine)
{
    private static readonly Pl0Script Script = Shop.Game.WithFunction("slow", () => 1L).Script("""
        var hp, n;
        function hit(damage); begin hp -= damage; return 100 / hp end;
        function talk(word: string): string; return word + string(ask(word));
        procedure spin(count); while count > 0 do count--;
        function deep(d); if d = 0 then return 0 else return 1 + deep(d - 1);
        procedure live(var x: integer); var own: string;
        begin
          own := string(hp); wait(1);
          read(n);
          x := slow + n; write(own, ' ', hp)
        end;
        begin hp := 10; live(n) end.
        """);

    [Test]
    public async Task CallWorksWhereverTheSessionHasStopped()
    {
        var slow = new TaskCompletionSource<long>();
        var session = Script.On(engine).WithFunction("slow", () => slow.Task).Start();
        Assert.That(() => session.Call("hit", 1), Throws.InvalidOperationException);
        session.SetBreakpoint(10);

        void HitAt(SessionStatus status)
        {
            Assert.That(session.Continue(), Is.EqualTo(status));
            var before = (session.Status, session.P, session.IsAtBreakpoint, session.Awaiting);
            session.Call("hit", 1);
            Assert.That((session.Status, session.P, session.IsAtBreakpoint, session.Awaiting), Is.EqualTo(before));
        }

        HitAt(SessionStatus.WaitingForHost);
        session.Resume(session.Request);
        HitAt(SessionStatus.WaitingForInput);
        session.ProvideInput(2);
        HitAt(SessionStatus.Paused);
        HitAt(SessionStatus.Paused);
        slow.SetResult(40);
        await session.Awaiting;
        HitAt(SessionStatus.Completed);
        Assert.That((session.Output, session.GetInteger("n"), session.GetInteger("hp")), Is.EqualTo(("10 6\n", 42L, 5L)));
    }

    [Test]
    public void HandlersNestAndCanBeSaved()
    {
        var session = Script.On(engine).StartStopped();
        foreach (var word in new[] { "outer", "inner" })
        {
            session.Begin("talk", word);
            session.Continue();
        }

        Assert.That(session.Frames.Select(frame => frame.Routine), Is.EqualTo(["talk", "(main)"]));
        foreach (var (result, nextId) in new[] { ("inner3", 2L), ("outer2", 1L) })
        {
            session = Script.On(engine).Restore(session.Save());
            session.Resume(session.Request, session.Request.Id);
            Assert.That(session.Continue(), Is.EqualTo(SessionStatus.WaitingForHost));
            Assert.That((session.EndedHandler.GetResult<string>(), session.Request.Id), Is.EqualTo((result, nextId)));
        }

        session.Continue();
        Assert.That((session.EndedHandler, session.Request.Name), Is.EqualTo(((HandlerResult)null, "wait")));
    }

    [TestCase("hit", 10, FaultKind.DivisionByZero)]
    [TestCase("spin", 200, FaultKind.StepLimit)]
    [TestCase("deep", 50, FaultKind.CallDepthLimit)]
    public void WhatAHandlerInterruptedSurvivesItsFault(string handler, int argument, FaultKind kind)
    {
        var limits = RunLimits.Default with { MaxSteps = 100, MaxCallDepth = 20 };
        var session = Script.On(engine).WithLimits(limits).WithInput(1).StartStopped();
        session.Begin(handler, argument);
        while (session.Advance(7) == SessionStatus.Paused)
            Assert.That(session.EndedHandler, Is.Null);

        Assert.That((session.EndedHandler.Name, session.EndedHandler.Fault.Kind, session.Fault), Is.EqualTo(
            (handler, kind, (Fault)null)));
        Assert.That(() => session.Call("talk", "x"), Throws.ArgumentException.With.Message.Contains("Call<T>"));
        Assert.That(() => session.Call<string>("talk", "x"), Throws.TypeOf<Pl0RuntimeException>().With.Message.Contains(
            "is a request"));
        session.Resume(session.Request);
        Assert.That(session.Continue(), Is.EqualTo(SessionStatus.Completed));
    }

    [Test]
    public void AHandlerThatCannotEvenStartEndsASlice()
    {
        var session = Scripts.FromPl0("procedure big; var a[10000]; a[0] := 1; while 1 = 1 do.").On(engine)
            .WithLimits(RunLimits.Default with { MaxMemoryBytes = 4096 }).Start();
        session.Advance(10);
        session.Begin("big");
        Assert.That(session.EndedHandler?.Fault.Kind, Is.EqualTo(FaultKind.MemoryLimit));

        Assert.That((session.Advance(10), session.EndedHandler?.Fault.Kind, session.Steps), Is.EqualTo(
            (SessionStatus.Paused, (FaultKind?)FaultKind.MemoryLimit, 10L)));
        Assert.That((session.Advance(10), session.EndedHandler, session.Steps), Is.EqualTo(
            (SessionStatus.Paused, (HandlerResult)null, 20L)));
    }

    [Test]
    public void InputThatComesDuringAHandlerEndsTheWait()
    {
        var session = Script.On(engine).WithFunction("wait", (long _) => { }).StartStopped();
        session.Begin("spin", 3);
        session.ProvideInput(1);

        Assert.That((session.Continue(), session.Continue()), Is.EqualTo((SessionStatus.Paused, SessionStatus.Completed)));
    }

    [Test]
    public void AWriteThatMetTheStepLimitLeavesNoTrace()
    {
        int calls = 0;
        var session = Pl0Compiler.Default.WithFunction<long>("fail", () => throw new IOException($"{++calls}"))
            .Script("procedure say(s: string); write(s); procedure risk; write(fail); .")
            .On(engine).WithLimits(RunLimits.Default with { MaxSteps = 5 }).StartCompleted();

        Assert.That(() => session.Call("say", new string('x', 10_000)), Throws.TypeOf<Pl0RuntimeException>());
        Assert.That(() => session.Call("risk"), Throws.TypeOf<Pl0RuntimeException>());
        Assert.That(calls, Is.EqualTo(1));
    }

    [Test]
    public void AWriterThatFailsAsASliceIsCancelledEndsOnlyTheHandler()
    {
        using var cancellation = new CancellationTokenSource();
        using var writer = new FullDisk();
        var session = Shop.Game.WithFunction("cancel", () => cancellation.Cancel())
            .Script("procedure say; begin write(1); cancel; while 1 = 1 do ; end; wait(1).")
            .On(engine).WithOutput(writer).StartStopped();
        session.Begin("say");

        Assert.That(session.Continue(cancellation.Token), Is.EqualTo(SessionStatus.WaitingForHost));
        Assert.That(session.EndedHandler.Fault.Kind, Is.EqualTo(FaultKind.HostError));
    }

    // A cell that no longer exists reads as 0, while returned frames leave their links behind.
    [Test]
    public void TheStackOfADeepRecursionIsGivenBack()
    {
        var session = Script.On(engine).StartStopped();
        session.Begin("deep", 50_000);
        session.Advance(40_000);
        Assert.That(Enumerable.Range(10_000, 100).Select(session.ReadCell), Has.Some.Not.Zero);

        session.Continue();
        Assert.That(session.EndedHandler.GetResult<long>(), Is.EqualTo(50_000));
        Assert.That(Enumerable.Range(10_000, 100).Select(session.ReadCell), Is.All.Zero);
    }

    private sealed class FullDisk : StringWriter
    {
        public override void Flush() => throw new IOException("The disk is full.");
    }
}
