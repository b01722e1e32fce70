using Pl0.Benchmarks.Contenders;
using Pl0.Benchmarks.Suite;

namespace Pl0.Benchmarks.Reporting;

/// <summary>A figure that the project promises to keep within a limit.</summary>
/// <param name="Value">Null if the run did not measure it.</param>
internal sealed record Target(string Measure, double? Value, double Limit)
{
    /// <summary>Whether the figure must be below the limit, not just at it.</summary>
    public bool IsStrict { get; init; }

    public bool IsInBytes { get; init; }

    public bool IsMet => IsStrict ? Value < Limit : Value <= Limit;

    public static Target[] All(Results results) =>
    [
        new("Compiled engine, to checked C#", results.MeanRatio(Group.Workloads, Roster.Compiled, Roster.CSharp), 1.5),
        new("Compiled engine, to checked C#, worst workload", results.WorstRatio(Group.Workloads, Roster.Compiled, Roster.CSharp), 3),
        new("Compiled engine, to LuaJIT", results.MeanRatio(Group.Workloads, Roster.Compiled, Roster.LuaJit), 0.6),
        new("Interpreter, to Lua 5.4", results.MeanRatio(Group.Workloads, Roster.Interpreter, Roster.Lua), 1),
        new("Interpreter in slices of 10,000 steps, to Lua 5.4", results.MeanRatio(Group.Workloads, Roster.Sliced, Roster.Lua), 1),
        new("`Auto`, first run of a one-second workload, to the compiled engine", results.MeanRatio(Group.FirstRun, Roster.Auto, Roster.Compiled), 1.1),
        Faster("Compile and run a ten-line script once, to the fastest managed peer", results, Group.Once, Roster.ManagedPeers),
        Faster("Run a compiled ten-line rule again, to the fastest peer", results, Group.Rule, Roster.EmbeddedPeers),
        new("Run a compiled ten-line rule again, allocated", results.Find(Group.Rule, Catalog.TenLines, Roster.Auto)?.Bytes, 1024) { IsStrict = true, IsInBytes = true },
        Faster("A call to a host function, to the fastest peer", results, Group.HostCall, Roster.EmbeddedPeers),
        Faster("`Call` from the host, to the fastest peer", results, Group.Callback, Roster.EmbeddedPeers),
        new("Loops, calls and IO hooks, allocated by 999,000 more passes, worst engine", Catalog.Engines.Max(engine => Growth(results, engine)), 0) { IsInBytes = true },
        new("Compile 100,000 lines, to Lua 5.4", results.Ratio(Group.Compile, Catalog.LongProgram, Roster.Auto, Roster.Lua), 2),
        new("Compile 100,000 lines, to 10,000 lines, time", Scaling(results, result => result?.Nanoseconds), 12),
        new("Compile 100,000 lines, to 10,000 lines, allocated", Scaling(results, result => result?.Bytes), 12),
    ];

    // Beating some of the peers proves nothing, so all of them must have run.
    private static Target Faster(string measure, Results results, Group group, Contender[] peers)
    {
        double?[] ratios = [.. peers.Select(peer => results.MeanRatio(group, Roster.Auto, peer))];
        return new Target(measure, ratios.Contains(null) ? null : ratios.Max(), 1) { IsStrict = true };
    }

    private static double? Growth(Results results, Contender engine) =>
        results.Find(Group.Hooks, Catalog.ManyPasses, engine)?.Bytes - results.Find(Group.Hooks, Catalog.FewPasses, engine)?.Bytes;

    private static double? Scaling(Results results, Func<Result?, double?> figure) =>
        figure(results.Find(Group.Compile, Catalog.LongProgram, Roster.Auto)) / figure(results.Find(Group.Compile, Catalog.ShortProgram, Roster.Auto));
}
