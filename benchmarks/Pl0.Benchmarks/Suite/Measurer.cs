using System.Collections.Immutable;
using System.Diagnostics;
using System.Reflection;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Order;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using Perfolizer.Horology;
using Pl0.Benchmarks.Reporting;

namespace Pl0.Benchmarks.Suite;

/// <summary>Measures scenarios one after another in this process.</summary>
internal static class Measurer
{
    private static readonly Job InProcess = Job.Default.WithToolchain(InProcessNoEmitToolchain.Instance).WithUnrollFactor(1).WithEvaluateOverhead(false);

    private static readonly Job[] Jobs =
    [
        InProcess.WithIterationTime(TimeInterval.FromMilliseconds(25)).WithMinInvokeCount(1).WithWarmupCount(0).WithIterationCount(5).WithId(nameof(Pace.Quick)),
        InProcess.WithStrategy(RunStrategy.Monitoring).WithWarmupCount(0).WithIterationCount(1).WithId(nameof(Pace.Slow)),
    ];

    public static bool IsDebugBuild => typeof(Pl0Script).Assembly.GetCustomAttribute<DebuggableAttribute>() is { IsJITOptimizerDisabled: true };

    /// <param name="rounds">How often to go through them all. A busy spell of the machine can outlast one scenario, but seldom meets it in every round.</param>
    /// <param name="folder">Where BenchmarkDotNet leaves its log, which has every iteration.</param>
    public static Results Measure(Scenario[] scenarios, int rounds, string folder)
    {
        TimedScenario[] timed = [.. scenarios.OfType<TimedScenario>().Where(c => c.Pace != Pace.Untimed)];
        Probe[] probes = [.. scenarios.OfType<Probe>()];
        ILookup<Scenario, double> figures = Enumerable.Range(0, rounds)
            .SelectMany(_ => Time(timed, folder).Concat(probes.Select(Read)))
            .ToLookup(each => each.Scenario, each => each.Figure);
        return new Results([.. scenarios.Select(c => c is Probe probe ? ResultOf(probe, figures[c]) : ResultOf((TimedScenario)c, figures[c]))]);
    }

    private static Result ResultOf(Probe probe, IEnumerable<double> rounds)
    {
        double figure = probe.KeepsWorst ? rounds.Max() : rounds.Min();
        return probe.IsInBytes ? new Result(probe, null, figure) : new Result(probe, figure, null);
    }

    private static Result ResultOf(TimedScenario timed, IEnumerable<double> rounds) => new(
        timed,
        timed.Pace == Pace.Untimed ? null : rounds.Min() / timed.Operations,
        timed.CountsBytes ? (double)AllocatedBytes(timed) / timed.Operations : null);

    private static (Scenario Scenario, double Figure) Read(Probe probe)
    {
        double figure = probe.MeasureRound();
        Show(probe, probe.IsInBytes ? Units.Bytes(figure) : Units.Time(figure));
        return (probe, figure);
    }

    private static (Scenario Scenario, double Figure)[] Time(TimedScenario[] scenarios, string folder)
    {
        if (scenarios.Length == 0)
            return [];
        ScenarioBenchmark.Scenarios = scenarios;
        IConfig config = ManualConfig.CreateEmpty()
            .AddJob(Jobs)
            .AddFilter(new SimpleFilter(benchmark => benchmark.Job.Id == ScenarioOf(benchmark).Pace.ToString()))
            .AddColumnProvider(DefaultColumnProviders.Instance)
            .AddLogger(new AccumulationLogger()) // Keeps its chatter off the console.
            .AddEventProcessor(new Progress())
            .WithOrderer(new ListOrder(scenarios))
            .WithArtifactsPath(folder);
        var times = BenchmarkRunner.Run<ScenarioBenchmark>(config).Reports.ToDictionary(report => ScenarioOf(report.BenchmarkCase), BestTime);
        return [.. scenarios.Select(c => (c, times.GetValueOrDefault(c) ?? throw new InvalidOperationException($"{c} failed; the log is in {folder}.")))];
    }

    private static void Show(Scenario scenario, string figure) => Console.Error.WriteLine($"{scenario,-44} {figure}");

    private static TimedScenario ScenarioOf(BenchmarkCase benchmark) => (TimedScenario)benchmark.Parameters[nameof(ScenarioBenchmark.Scenario)];

    // Whatever else the machine does only adds time, so the best iteration is the one nearest the truth.
    private static double? BestTime(BenchmarkReport? report) => report is { Success: true } ? report.ResultStatistics?.Min : null;

    // The least of a few runs, which leaves out what the first one compiles and what the runtime's own threads allocate.
    private static long AllocatedBytes(TimedScenario measured)
    {
        Trial trial = measured.Prepare();
        if (measured.Contender.CompilesInBackground)
            WarmUp.Settle(trial);
        return Enumerable.Range(0, 4).Min(_ =>
        {
            long before = GC.GetTotalAllocatedBytes(precise: true);
            trial.Run();
            return GC.GetTotalAllocatedBytes(precise: true) - before;
        });
    }

    private sealed class Progress : BenchmarkDotNet.EventProcessors.EventProcessor
    {
        public override void OnEndRunBenchmark(BenchmarkCase benchmarkCase, BenchmarkReport report) =>
            Show(ScenarioOf(benchmarkCase), Units.Time(BestTime(report) / ScenarioOf(benchmarkCase).Operations));
    }

    // The contenders on one subject run close together, so that a busy spell tends to slow both sides of a ratio.
    private sealed class ListOrder(TimedScenario[] scenarios) : DefaultOrderer
    {
        public override IEnumerable<BenchmarkCase> GetExecutionOrder(ImmutableArray<BenchmarkCase> cases, IEnumerable<BenchmarkLogicalGroupRule>? order = null) =>
            cases.OrderBy(benchmark => Array.IndexOf(scenarios, ScenarioOf(benchmark)));
    }
}
