using System.Runtime.CompilerServices;
using Pl0.Tests.Support;

namespace Pl0.Tests.Engines;

public class CompiledCodeTests
{
    private const string Collatz = """
        var n, start, total;
        function length(x); begin while x # 1 do begin if odd x then x := 3 * x + 1 else x := x / 2; length := 0; total := total + 1 end end;
        for start := 1 to n do length(start).
        """;

    [Test]
    public void OneScriptServesManyThreadsAtOnce([Values] Engine engine)
    {
        static long Expected(long n) => Enumerable.Range(1, (int)n).Sum(start =>
        {
            long steps = 0;
            for (long x = start; x != 1; steps++)
                x = x % 2 == 1 ? (3 * x) + 1 : x / 2;
            return steps;
        });

        var script = Scripts.FromPl0(Collatz);
        using var start = new Barrier(8);
        var threads = Enumerable.Range(0, 8).Select(thread => Task.Factory.StartNew(
            () =>
            {
                start.SignalAndWait();
                return Enumerable.Range(200 + thread, 8).Select(n => script.On(engine).WithVariable("n", n).Run().GetInteger("total") - Expected(n)).ToArray();
            },
            TaskCreationOptions.LongRunning)).ToArray();

        Assert.That(threads.SelectMany(thread => thread.Result), Has.Exactly(64).EqualTo(0));
    }

    [Test]
    [NonParallelizable]
    public void LoopsCallsAndHooksAllocateNothing([Values] Engine engine)
    {
        long sum = 0;
        var script = Pl0Compiler.Default.WithFunction("twice", (long x) => x * 2)
            .Compile("var n, x; function f(a); return twice(a); while n > 0 do begin read(x); write(f(x)); n := n - 1 end.").ToScript();
        var run = script.On(engine).OnRead(() => 1).OnWrite(value => sum += value);
        long BytesFor(long n)
        {
            run.WithVariable("n", n);
            long before = GC.GetAllocatedBytesForCurrentThread();
            run.Run();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        BytesFor(engine == Engine.Auto ? 500_000 : 10);

        // Less than a byte for ten passes leaves room for compiling one more unit, and for nothing in the loop.
        Assert.That(BytesFor(20_000) - BytesFor(1), Is.LessThan(2000));
        Assert.That(sum, Is.GreaterThan(40_000));
    }

    [Test]
    [NonParallelizable]
    public void CompiledCodeIsCollectedWithItsScript()
    {
        using var methods = new MethodListener(routine: 777);

        RunAndDrop();

        Assert.That(() => methods.Loaded, Is.Not.Empty.After(20_000, 20), "the runtime reports the script's methods");
        Assert.That(
            () =>
            {
                GC.Collect();
                GC.WaitForPendingFinalizers();
                return methods.Alive;
            },
            Is.Empty.After(20_000, 50));
    }

    // Its own method, so that no local of the test keeps the script. The padding gives its routines numbers that no other test's have.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void RunAndDrop()
    {
        string padding = string.Concat(Enumerable.Range(1, 776).Select(i => $"procedure p{i};;"));
        var script = Scripts.FromPl0(padding + "function f(n); if n < 2 then return n else return f(n - 1) + f(n - 2); write(f(20)).");
        Assert.That(script.On(Engine.Compiled).Run().Output, Is.EqualTo("6765\n"));
    }
}
