using Pl0.Benchmarks.Contenders;
using Pl0.Benchmarks.Scenarios;
using Pl0.Benchmarks.Suite;

namespace Pl0.Benchmarks.Reporting;

/// <summary>Every target, with its figure from one run of the suite.</summary>
internal sealed class Targets(Results results)
{
    public Target[] All => [.. Speed, .. WorstCases, .. Hosting, .. Memory, .. Compiler];

    private Target[] Speed =>
    [
        new("`Auto`, numeric workloads, to checked C#", Mean(Group.Numeric, Roster.CSharp), 1.1),
        new("`Auto`, worst numeric workload, to checked C#", Worst(Group.Numeric, Roster.CSharp), 1.5),
        new("`Auto`, numeric workloads, to Wasmtime with fuel", Mean(Group.Numeric, Roster.Wasmtime), 1.1),
        new("`Auto`, numeric workloads, to V8", Mean(Group.Numeric, Roster.V8), 0.7),
        new("`Auto`, numeric workloads, to LuaJIT", Mean(Group.Numeric, Roster.LuaJit), 0.55),
        new("`Auto`, strings and decimals, to checked C#", Mean(Group.Text, Roster.CSharp), 2),
        Faster("`Auto`, strings and decimals, to the fastest of Lua 5.4 and the managed peers", Group.Text, Roster.EmbeddedPeers),
        new("Interpreter, numeric workloads, to Lua 5.4", ToLua(Roster.Interpreter), 0.7),
        new("The same under Native AOT", ToLua(Roster.NativeAot), 0.7),
        new("The same in slices of 10,000 steps", ToLua(Roster.Sliced), 1),
        new("`Auto`, first run of a one-second workload, to the compiled engine", Mean(Group.FirstRun, Roster.Compiled), 1.1),
    ];

    private Target[] WorstCases =>
    [
        new("`Auto`, worst cliff, warm, to the interpreter", Worst(Group.Cliffs, Roster.Interpreter), 1.1),
        new("`Auto`, worst cliff, first run, to the interpreter", Worst(Group.ColdCliffs, Roster.Interpreter), 1.3),
        new("`Auto`, slowest `Advance(1000)`, to the interpreter's", results.Ratio(Group.Stall, Stalls.EverySlice, Roster.Auto, Roster.Interpreter), 3),
        new("Lateness of a timeout, worst program and engine", results.Of(Group.Timeout).Max(result => result.Nanoseconds), 50e6) { Show = Units.Time },
    ];

    private Target[] Hosting =>
    [
        Faster("Compile and run a ten-line script once, to the fastest managed peer", Group.Once, Roster.ManagedPeers),
        Faster("Run a compiled ten-line rule again, to the fastest peer", Group.Rule, Roster.EmbeddedPeers),
        Faster("A call to a host function, to the fastest peer", Group.HostCall, Roster.EmbeddedPeers),
        Faster("`Call` from the host, to the fastest peer", Group.Callback, Roster.EmbeddedPeers),
        new("Price an order of ten lines, to C#", Mean(Group.Pricing, Roster.CSharp), 3),
        Faster("Price an order of ten lines, to the fastest peer", Group.Pricing, Roster.EmbeddedPeers),
        Faster("A one-line condition, to NCalc", Group.Condition, [Roster.NCalc]),
        Faster("A request and its answer, to the fastest peer's coroutine", Group.Request, Roster.PeersThatWait),
        new("Answer a session among 100,000, to one among 10,000", Time(Group.Sessions, Sessions.Many) / Time(Group.Sessions, Sessions.Few), 1.5),
    ];

    private Target[] Memory =>
    [
        InBytes("Run a compiled ten-line rule again, allocated", Bytes(Group.Rule, Embedding.TenLines), 1024) with { IsStrict = true },
        InBytes("Price an order of ten lines, allocated", Bytes(Group.Pricing, Embedding.TenLines), 0),
        InBytes("A one-line condition, allocated", Bytes(Group.Condition, Embedding.OneLine), 0),
        InBytes("Loops, calls and IO hooks, allocated by 999,000 more passes, worst engine", Roster.Engines.Max(Growth), 0),
        InBytes("A waiting session", results.Of(Group.Footprint).Max(result => result.Bytes), 2048) with { IsStrict = true },
        new("Peak memory for ten million dropped strings, to one million, `Auto` or the interpreter", Roster.Engines.Max(GarbageGrowth), 1.5),
    ];

    private Target[] Compiler =>
    [
        new("Compile 100,000 lines, to Lua 5.4", results.Ratio(Group.Compile, Compiling.LongProgram, Roster.Auto, Roster.Lua), 2),
        new("Compile 100,000 lines, to 10,000 lines, time", Time(Group.Compile, Compiling.LongProgram) / Time(Group.Compile, Compiling.ShortProgram), 12),
        new("Compile 100,000 lines, to 10,000 lines, allocated", Bytes(Group.Compile, Compiling.LongProgram) / Bytes(Group.Compile, Compiling.ShortProgram), 12),
        new("An edit and a completion in 10,000 lines, worst edit, to compiling them",
            results.Of(Group.Edit).Max(result => result.Nanoseconds) / Time(Group.Compile, Compiling.ShortProgram), 2),
    ];

    private static Target InBytes(string measure, double? bytes, double limit) => new(measure, bytes, limit) { Show = Units.Bytes };

    // Beating some of the peers proves nothing, so all of them must have run.
    private Target Faster(string measure, Group group, Contender[] peers)
    {
        double?[] ratios = [.. peers.Select(peer => Mean(group, peer))];
        return new Target(measure, ratios.Contains(null) ? null : ratios.Max(), 1) { IsStrict = true };
    }

    private double? Mean(Group group, Contender baseline) => results.MeanRatio(group, Roster.Auto, baseline);

    private double? Worst(Group group, Contender baseline) => results.WorstRatio(group, Roster.Auto, baseline);

    private double? ToLua(Contender contender) => results.MeanRatio(Group.Numeric, contender, Roster.Lua);

    private double? Time(Group group, string subject) => results.Find(group, subject, Roster.Auto)?.Nanoseconds;

    private double? Bytes(Group group, string subject, Contender? engine = null) => results.Find(group, subject, engine ?? Roster.Auto)?.Bytes;

    private double? Growth(Contender engine) => Bytes(Group.Hooks, Embedding.ManyPasses, engine) - Bytes(Group.Hooks, Embedding.FewPasses, engine);

    private double? GarbageGrowth(Contender engine) => Bytes(Group.Garbage, Garbage.Many, engine) / Bytes(Group.Garbage, Garbage.Few, engine);
}
