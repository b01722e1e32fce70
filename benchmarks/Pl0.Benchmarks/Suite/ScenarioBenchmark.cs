using BenchmarkDotNet.Attributes;

namespace Pl0.Benchmarks.Suite;

/// <summary>The one benchmark that BenchmarkDotNet sees. Its parameter says what it measures.</summary>
public class ScenarioBenchmark
{
    private Func<long> _run = null!;

    public static IEnumerable<TimedScenario> Scenarios { get; internal set; } = [];

    [ParamsSource(nameof(Scenarios))]
    public TimedScenario Scenario { get; set; } = null!;

    [GlobalSetup]
    public void Prepare()
    {
        Trial trial = Scenario.Prepare();
        _run = trial.Run;
        WarmUp.Run(Scenario, trial);
    }

    [Benchmark]
    public long Run() => _run();

    /// <summary>Lets go of the scenario's state, so that later scenarios do not pay for tracing it.</summary>
    [GlobalCleanup]
    public void Release() => _run = null!;
}
