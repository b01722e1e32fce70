using System.Diagnostics;
using System.Runtime;

namespace Pl0.Benchmarks.Suite;

/// <summary>Lets every compiler finish before a trial is measured: .NET's own, and a contender's.</summary>
internal static class WarmUp
{
    // A few methods that are seldom called keep reaching their count, long after the hot ones are done.
    private const int Stragglers = 2;

    // The JIT optimises a method after it has been quiet for 100 ms and the method is called 30 times, twice over.
    private static readonly TimeSpan TieringDelay = TimeSpan.FromMilliseconds(130);
    private static readonly TimeSpan ForShortRuns = TimeSpan.FromMilliseconds(220);
    private static readonly TimeSpan ForWholeRuns = TimeSpan.FromMilliseconds(570);

    private static readonly TimeSpan Burst = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan Nap = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(5);

    public static void Run(TimedScenario scenario, Trial trial)
    {
        Action run = trial.WarmUp ?? (() => trial.Run());
        Repeat(run, trial.WarmUp is null ? ForWholeRuns : ForShortRuns);

        // An engine that this process has not run before needs longer.
        for (int turn = 0; turn < 6; turn++)
        {
            long compiled = JitInfo.GetCompiledMethodCount();
            Repeat(run, TieringDelay);
            if (JitInfo.GetCompiledMethodCount() - compiled <= Stragglers)
                break;
        }

        WaitUntilIdle();
        if (scenario.Contender.CompilesInBackground && scenario.Pace == Pace.Quick)
            Settle(trial);
    }

    /// <summary>Takes turns with a compiler in the background, since whole runs and new code can each make more code hot.</summary>
    public static void Settle(Trial trial)
    {
        for (int turn = 0; turn < 3; turn++)
        {
            Repeat(() => trial.Run(), Burst);
            WaitUntilIdle();
        }
    }

    /// <summary>Sleeps until no other thread of this process is at work.</summary>
    public static void WaitUntilIdle()
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < LongestWait;)
        {
            TimeSpan before = Environment.CpuUsage.TotalTime;
            Thread.Sleep(Nap);
            if (Environment.CpuUsage.TotalTime - before < Nap / 10)
                return;
        }
    }

    private static void Repeat(Action action, TimeSpan time)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < time;)
            action();
    }
}
