using Pl0.Benchmarks.Contenders;

namespace Pl0.Benchmarks.Suite;

/// <summary>What is compared. The names, in lower case, are also filters on the command line.</summary>
internal enum Group
{
    Workloads,
    FirstRun,
    Once,
    Rule,
    HostCall,
    Callback,
    Hooks,
    Compile,
}

/// <summary>How a scenario is timed.</summary>
internal enum Pace
{
    /// <summary>Several iterations, each of as many runs as fill its time.</summary>
    Quick,

    /// <summary>Two runs, since each takes about a second or more.</summary>
    Slow,

    /// <summary>Only its allocations matter.</summary>
    Untimed,
}

/// <summary>A scenario, ready to run.</summary>
/// <param name="Run">What is measured. It gives the result to check.</param>
/// <param name="WarmUp">A shorter run of the same code, if <paramref name="Run"/> is too long to repeat many times.</param>
internal sealed record Trial(Func<long> Run, Action? WarmUp = null);

/// <summary>One thing to measure: a subject, such as a workload, on a contender.</summary>
public sealed class Scenario
{
    private readonly long _expected;
    private readonly Func<Trial> _prepare;

    internal Scenario(Group group, string subject, Contender contender, long expected, Func<Trial> prepare) =>
        (Group, Subject, Contender, _expected, _prepare) = (group, subject, contender, expected, prepare);

    internal Group Group { get; }

    internal string Subject { get; }

    internal Contender Contender { get; }

    internal Pace Pace { get; init; }

    internal bool CountsBytes { get; init; }

    /// <summary>How many of the operations that the report shows make up one run.</summary>
    internal int Operations { get; init; } = 1;

    public override string ToString() => $"{Group}/{Subject}/{Contender.Key}";

    /// <summary>Compiles what the scenario needs. Every run of the trial throws unless its result is right.</summary>
    internal Trial Prepare()
    {
        Trial trial = _prepare();
        return trial with { Run = () => Check(trial.Run()) };
    }

    private long Check(long result) => result == _expected ? result : throw new InvalidOperationException($"{this} gave {result}, not {_expected}.");
}
