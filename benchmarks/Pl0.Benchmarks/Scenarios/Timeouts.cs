using System.Diagnostics;
using Pl0.Benchmarks.Contenders;
using Pl0.Benchmarks.Suite;

namespace Pl0.Benchmarks.Scenarios;

/// <summary>How long after its timeout a run of an endless loop returns. The step limit is lifted, so that the timeout is what ends it.</summary>
internal static class Timeouts
{
    private static readonly string[] Scripts = ["plain-loop", "cache-misses"];
    private static readonly TimeSpan Shortest = TimeSpan.FromMilliseconds(200);

    public static IEnumerable<Scenario> All => from script in Scripts from engine in Roster.Engines select Lateness(script, engine);

    // Each script writes when its endless loop begins. A timeout that comes sooner shows nothing, so a longer one is tried.
    private static Probe Lateness(string name, Pl0Contender engine)
    {
        TimeSpan timeout = Shortest;
        return new(Group.Timeout, name, engine, (long)FaultKind.Timeout, Read) { Readings = 3, KeepsWorst = true };

        Reading Read()
        {
            for (; ; timeout *= 1.5)
            {
                Pl0Run run = engine.NewRun(Pl0Compiler.Default.Compile(Script.Read($"{name}.pl0")).ToScript())
                    .WithLimits(RunLimits.Default with { MaxSteps = long.MaxValue, Timeout = timeout });
                long start = Stopwatch.GetTimestamp();
                RunResult result = run.TryRun();
                TimeSpan late = Stopwatch.GetElapsedTime(start) - timeout;
                if (result.Output.Length > 0 || result.Fault?.Kind != FaultKind.Timeout)
                    return new Reading(Math.Max(late.TotalNanoseconds, 0), (long)(result.Fault?.Kind ?? 0));
            }
        }
    }
}
