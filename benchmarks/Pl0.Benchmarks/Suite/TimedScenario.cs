using Pl0.Benchmarks.Contenders;

namespace Pl0.Benchmarks.Suite;

/// <summary>How a scenario is timed.</summary>
internal enum Pace
{
    /// <summary>Several iterations, each of as many runs as fill its time.</summary>
    Quick,

    /// <summary>One run, since it takes a good part of a second or more.</summary>
    Slow,

    /// <summary>Only its allocations matter.</summary>
    Untimed,
}

/// <summary>A scenario, ready to run.</summary>
/// <param name="Run">What is measured. It gives the result to check.</param>
/// <param name="WarmUp">A shorter run of the same code, if <paramref name="Run"/> is too long to repeat many times.</param>
internal sealed record Trial(Func<long> Run, Action? WarmUp = null)
{
    public static Trial Of<T>(T loaded, Func<T, long> run) => new(() => run(loaded));
}

/// <summary>A scenario whose run can be repeated, which BenchmarkDotNet times once it is warm.</summary>
public sealed class TimedScenario : Scenario
{
    private readonly long _expected;
    private readonly Func<Trial> _prepare;

    internal TimedScenario(Group group, string subject, Contender contender, long expected, Func<Trial> prepare)
        : base(group, subject, contender) => (_expected, _prepare) = (expected, prepare);

    internal Pace Pace { get; init; }

    internal bool CountsBytes { get; init; }

    /// <summary>How many of the operations that the report shows make up one run.</summary>
    internal int Operations { get; init; } = 1;

    internal override void Check() => Prepare().Run();

    /// <summary>Compiles what the scenario needs. Every run of the trial throws unless its result is right.</summary>
    internal Trial Prepare()
    {
        Trial trial = _prepare();
        return trial with { Run = () => Expect(_expected, trial.Run()) };
    }
}
