using Pl0.Benchmarks.Contenders;

namespace Pl0.Benchmarks.Suite;

/// <summary>Every scenario of the suite.</summary>
internal static class Catalog
{
    public const string TenLines = "10-lines";
    public const string ShortProgram = "10000-lines";
    public const string LongProgram = "100000-lines";
    public const string FewPasses = "1000-passes";
    public const string ManyPasses = "1000000-passes";

    private const string OneCall = "1-call";
    private const int HostCalls = 100_000;

    public static Pl0Contender[] Engines { get; } = [Roster.Compiled, Roster.Auto, Roster.Interpreter, Roster.Textbook];

    public static Scenario[] Scenarios { get; } =
    [
        .. Workload.All.SelectMany(OnEveryContender),
        .. Workload.OneSecond.SelectMany(FirstRun),
        .. Roster.EmbeddedPeers.Prepend(Roster.Auto).SelectMany(Embedding).OrderBy(c => c.Group),
        .. Engines.SelectMany(engine => new[] { Hooks(FewPasses, 1_000, engine), Hooks(ManyPasses, 1_000_000, engine) }),
        .. Compile(ShortProgram, new LargeProgram(10_000)),
        .. Compile(LongProgram, new LargeProgram(100_000)),
    ];

    private static IEnumerable<Scenario> OnEveryContender(Workload workload) => Roster.All
        .Where(contender => contender != Roster.LuaJit || Roster.LuaJit.IsInstalled)
        .Select(contender => new Scenario(Group.Workloads, workload.Name, contender, workload.Result, () => TrialOf(workload, contender.Load(workload.Name)))
        {
            Pace = contender.IsSlow ? Pace.Slow : Pace.Quick,
        });

    // Auto gets a new script for each run. The compiled engine keeps its script, and so pays nothing for compiling.
    private static Scenario[] FirstRun(Workload workload) =>
    [
        new(Group.FirstRun, workload.Name, Roster.Compiled, workload.Result, () => TrialOf(workload, Roster.Compiled.LoadWithoutStepLimit(workload.Name))) { Pace = Pace.Slow },
        new(Group.FirstRun, workload.Name, Roster.Auto, workload.Result, () => TrialOf(workload, n => Roster.Auto.LoadWithoutStepLimit(workload.Name)(n))) { Pace = Pace.Slow },
    ];

    private static Scenario[] Embedding(EmbeddedContender contender) =>
    [
        new(Group.Once, TenLines, contender, 135, () => new Trial(contender.PrepareOnce())) { CountsBytes = true },
        new(Group.Rule, TenLines, contender, 1870, () => TrialOf(contender.LoadRule(), rule => rule(120, 12))) { CountsBytes = true },
        new(Group.HostCall, OneCall, contender, HostCalls * (HostCalls + 1L) / 2, () => TrialOf(contender.LoadHostCalls(), run => run(HostCalls))) { CountsBytes = true, Operations = HostCalls },
        new(Group.Callback, OneCall, contender, 33, () => TrialOf(contender.LoadCallback(), call => call(16))) { CountsBytes = true },
    ];

    private static Scenario Hooks(string subject, long passes, Pl0Contender engine) =>
        new(Group.Hooks, subject, engine, 2 * passes, () => TrialOf(engine.LoadHooks(), run => run(passes))) { Pace = Pace.Untimed, CountsBytes = true };

    // Only compiling is timed, so the result comes from running the program once beforehand.
    private static Scenario[] Compile(string subject, LargeProgram program) =>
    [
        new(Group.Compile, subject, Roster.Auto, program.Result, () =>
        {
            string source = program.ToPl0();
            long result = Pl0Compiler.Default.Compile(source).ToScript().NewRun().Run().GetInteger("total");
            return new Trial(() =>
            {
                Pl0Compiler.Default.Compile(source).ToScript();
                return result;
            });
        }) { CountsBytes = true },
        new(Group.Compile, subject, Roster.Lua, program.Result, () =>
        {
            byte[] source = program.ToLua();
            long result = KeraLuaContender.Compile(source, run: true);
            return new Trial(() =>
            {
                KeraLuaContender.Compile(source, run: false);
                return result;
            });
        }),
    ];

    private static Trial TrialOf(Workload workload, Func<long, long> run) => new(() => run(workload.Size), () => run(workload.WarmUpSize));

    private static Trial TrialOf<T>(T loaded, Func<T, long> run) => new(() => run(loaded));
}
