using System.Diagnostics;
using System.Reflection;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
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
        InProcess.WithIterationTime(TimeInterval.FromMilliseconds(40)).WithMinInvokeCount(1).WithWarmupCount(1).WithIterationCount(5).WithId(nameof(Pace.Quick)),
        InProcess.WithStrategy(RunStrategy.Monitoring).WithWarmupCount(0).WithIterationCount(2).WithId(nameof(Pace.Slow)),
    ];

    public static bool IsDebugBuild => typeof(Pl0Script).Assembly.GetCustomAttribute<DebuggableAttribute>() is { IsJITOptimizerDisabled: true };

    /// <param name="rounds">How often to go through them all. A busy spell of the machine can outlast one scenario, but seldom meets it in every round.</param>
    /// <param name="folder">Where BenchmarkDotNet leaves its log, which has every iteration.</param>
    public static Results Measure(Scenario[] scenarios, int rounds, string folder)
    {
        IConfig config = ManualConfig.CreateEmpty()
            .AddJob(Jobs)
            .AddFilter(new SimpleFilter(benchmark => scenarios.Contains(ScenarioOf(benchmark)) && benchmark.Job.Id == ScenarioOf(benchmark).Pace.ToString()))
            .AddColumnProvider(DefaultColumnProviders.Instance)
            .AddLogger(new AccumulationLogger()) // Keeps its chatter off the console.
            .AddEventProcessor(new Progress())
            .WithArtifactsPath(folder);
        ILookup<Scenario, BenchmarkReport> reports = Enumerable.Range(0, scenarios.All(c => c.Pace == Pace.Untimed) ? 0 : rounds)
            .SelectMany(_ => BenchmarkRunner.Run<ScenarioBenchmark>(config).Reports)
            .ToLookup(report => ScenarioOf(report.BenchmarkCase));

        return new Results([.. scenarios.Select(c => new Result(
            c,
            c.Pace == Pace.Untimed ? null : (reports[c].Min(BestTime) ?? throw new InvalidOperationException($"{c} failed; the log is in {folder}.")) / c.Operations,
            c.CountsBytes ? (double)AllocatedBytes(c) / c.Operations : null))]);
    }

    private static Scenario ScenarioOf(BenchmarkCase benchmark) => (Scenario)benchmark.Parameters[nameof(ScenarioBenchmark.Scenario)];

    // Whatever else the machine does only adds time, so the best iteration is the one nearest the truth.
    private static double? BestTime(BenchmarkReport? report) => report is { Success: true } ? report.ResultStatistics?.Min : null;

    // The least of a few runs, which leaves out what the first one compiles and what the runtime's own threads allocate.
    private static long AllocatedBytes(Scenario measured)
    {
        Func<long> run = measured.Prepare().Run;
        return Enumerable.Range(0, 4).Min(_ =>
        {
            long before = GC.GetTotalAllocatedBytes(precise: true);
            run();
            return GC.GetTotalAllocatedBytes(precise: true) - before;
        });
    }

    private sealed class Progress : BenchmarkDotNet.EventProcessors.EventProcessor
    {
        public override void OnEndRunBenchmark(BenchmarkCase benchmarkCase, BenchmarkReport report) =>
            Console.Error.WriteLine($"{ScenarioOf(benchmarkCase),-36} {Units.Time(BestTime(report) / ScenarioOf(benchmarkCase).Operations)}");
    }
}
