using System.Diagnostics;
using Pl0.Benchmarks.Contenders;
using Pl0.Benchmarks.Suite;

namespace Pl0.Benchmarks.Scenarios;

/// <summary>A program whose shape can make compiling it a loss, run by Auto and by the interpreter.</summary>
/// <param name="Result">What it writes.</param>
internal sealed record Cliff(string Name, long Result, Func<string> Source)
{
    public static IEnumerable<Scenario> Scenarios =>
        from cliff in CliffPrograms.All
        from engine in new[] { Roster.Auto, Roster.Interpreter }
        from scenario in new Scenario[] { cliff.Warm(engine), cliff.Cold(engine) }
        select scenario;

    /// <summary>The steps that it is advanced by at a time, or null to run in one go.</summary>
    public long? Slice { get; init; }

    public RunLimits Limits { get; init; } = RunLimits.Default;

    private TimedScenario Warm(Pl0Contender engine) => new(Group.Cliffs, Name, engine, Result, () => Trial.Of(Compile(), script => Run(engine, script)));

    // The clock starts with a script that has never run, so each engine pays for its own translation.
    private Probe Cold(Pl0Contender engine) => new(Group.ColdCliffs, Name, engine, Result, () =>
    {
        Pl0Script script = Compile();
        long start = Stopwatch.GetTimestamp();
        long result = Run(engine, script);
        return new Reading(Stopwatch.GetElapsedTime(start).TotalNanoseconds, result);
    });

    private Pl0Script Compile() => Pl0Contender.WithAdd.Compile(Source()).ToScript();

    private long Run(Pl0Contender engine, Pl0Script script) => Pl0Contender.NumberFrom(engine.NewRun(script).WithLimits(Limits), Slice);
}
