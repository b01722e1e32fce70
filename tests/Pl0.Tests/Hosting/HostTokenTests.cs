using Pl0.Tests.Support;

namespace Pl0.Tests.Hosting;

/// <summary>The token that a host function may take last, and a session's wait for an asynchronous function.</summary>
public class HostTokenTests
{
    private static readonly RunLimits Brief = RunLimits.Default with { Timeout = TimeSpan.FromMilliseconds(30) };

    private static readonly Pl0Script Script = Pl0Compiler.Default.WithFunction("f", (long x) => x).Script("write(f(1)).");

    [Test]
    public async Task ItFiresOnTheTimeout([Values] Engine engine, [Values] bool isAsync) =>
        Assert.That(
            (await Endless(engine, isAsync).WithLimits(Brief).TryRunAsync()).Fault.Kind, Is.EqualTo(FaultKind.Timeout));

    [Test]
    public void ItFiresOnTheRunsToken([Values] bool isAsync, [Values] bool hasTimeout)
    {
        using var stop = new CancellationTokenSource(30);
        var run =
            Endless(Engine.Auto, isAsync).WithLimits(Brief with { Timeout = hasTimeout ? TimeSpan.FromHours(1) : null });

        Assert.That(async () => await run.TryRunAsync(stop.Token), Throws.InstanceOf<OperationCanceledException>());
    }

    [Test]
    public async Task AFunctionThatGaveUpWithItsSliceIsCalledAgain([Values] Engine engine)
    {
        using var stop = new CancellationTokenSource();
        int calls = 0;
        var session = Script.On(engine).WithFunction("f", async (long x, CancellationToken token) =>
        {
            await Task.Delay(++calls == 1 ? Timeout.Infinite : 0, token);
            return calls;
        }).Start();

        Assert.That(session.Continue(stop.Token), Is.EqualTo(SessionStatus.Paused));
        await stop.CancelAsync();
        await session.Awaiting;
        Assert.That(
            (session.Continue(), session.Output, session.Awaiting), Is.EqualTo((SessionStatus.Completed, "2\n", (Task)null)));
    }

    [Test]
    [NonParallelizable]
    public async Task NoTimeoutRunsBetweenSlices()
    {
        var answer = new TaskCompletionSource<long>();
        var limits = Brief with { Timeout = TimeSpan.FromSeconds(1) };
        var session = Script.On(Engine.Textbook).WithLimits(limits)
            .WithFunction("f", (long x, CancellationToken token) => answer.Task.WaitAsync(token)).StartStopped();

        await Task.Delay(1100);
        Assert.That(session.Awaiting.IsCompleted, Is.False);
        answer.SetResult(5);
        await session.Awaiting;
        Assert.That((session.Continue(), session.Output), Is.EqualTo((SessionStatus.Completed, "5\n")));
    }

    [Test]
    public async Task AFailedHookEndsTheWaitAndFaultsTheNextSlice()
    {
        var answer = new TaskCompletionSource<long>();
        var session = Script.NewRun().WithFunction("f", (long x) => answer.Task).StartStopped();
        var wait = session.Awaiting;

        Assert.That(session.Awaiting, Is.SameAs(wait));
        answer.SetException(new IOException());
        await wait;
        Assert.That(session.Continue(), Is.EqualTo(SessionStatus.Faulted));
        Assert.That(session.Fault.Exception, Is.InstanceOf<IOException>());
    }

    [Test]
    public void CompilingTakesATokenToo()
    {
        var cancelled = new CancellationToken(canceled: true);
        var compiler = Pl0Compiler.Default.WithResult<long>();

        Assert.That(() => compiler.Compile("return 1.", cancelled), Throws.InstanceOf<OperationCanceledException>());
        Assert.That(() => compiler.Compile("return 1."u8, "a", cancelled), Throws.InstanceOf<OperationCanceledException>());
        Assert.That(() => compiler.CompileExpression("1", cancelled), Throws.InstanceOf<OperationCanceledException>());
    }

    private static Pl0Run Endless(Engine engine, bool isAsync) => isAsync
        ? Script.On(engine).WithFunction("f", async (long x, CancellationToken token) =>
        {
            await Task.Delay(Timeout.Infinite, token);
            return x;
        })
        : Script.On(engine).WithFunction("f", (long x, CancellationToken token) =>
        {
            Task.Delay(Timeout.Infinite, CancellationToken.None).Wait(token);
            return x;
        });
}
