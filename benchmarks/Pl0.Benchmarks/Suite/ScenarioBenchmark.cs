using System.Diagnostics;
using BenchmarkDotNet.Attributes;

namespace Pl0.Benchmarks.Suite;

/// <summary>The one benchmark that BenchmarkDotNet sees. Its parameter says what it measures.</summary>
public class ScenarioBenchmark
{
    // The JIT optimises a method after it has been quiet for 100 ms and the method is called 30 times, twice over.
    private static readonly TimeSpan WarmUpTime = TimeSpan.FromMilliseconds(400);

    private Func<long> _run = null!;

    public static IEnumerable<Scenario> Scenarios => Catalog.Scenarios;

    [ParamsSource(nameof(Scenarios))]
    public Scenario Scenario { get; set; } = null!;

    [GlobalSetup]
    public void Prepare()
    {
        Trial trial = Scenario.Prepare();
        _run = trial.Run;
        Action warmUp = trial.WarmUp ?? (() => _run());
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < (trial.WarmUp is null ? 3 * WarmUpTime : WarmUpTime);)
            warmUp();
    }

    [Benchmark]
    public long Run() => _run();

    /// <summary>Lets go of the scenario's state, so that later scenarios do not pay for tracing it.</summary>
    [GlobalCleanup]
    public void Release() => _run = null!;
}
