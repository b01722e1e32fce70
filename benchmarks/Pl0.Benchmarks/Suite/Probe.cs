using Pl0.Benchmarks.Contenders;

namespace Pl0.Benchmarks.Suite;

/// <summary>What a probe found, and the result to check.</summary>
/// <param name="Figure">Nanoseconds, or bytes.</param>
internal readonly record struct Reading(double Figure, long Result);

/// <summary>A scenario that takes its own readings, because its figure is not the time of a warm run: a first run, a worst case, or memory.</summary>
internal sealed class Probe(Group group, string subject, Contender contender, long expected, Func<Reading> read) : Scenario(group, subject, contender)
{
    /// <summary>The readings of a round. Their median counts, so that one which pays for the process's own warm-up does not.</summary>
    public int Readings { get; init; } = 5;

    /// <summary>Whether the worst of all readings counts instead.</summary>
    public bool KeepsWorst { get; init; }

    public bool IsInBytes { get; init; }

    public double MeasureRound()
    {
        double[] figures = [.. Enumerable.Range(0, Readings).Select(_ => Read()).Order()];
        return KeepsWorst ? figures[^1] : figures[Readings / 2];
    }

    internal override void Check() => Read();

    private double Read()
    {
        GC.Collect();
        WarmUp.WaitUntilIdle();
        Reading reading = read();
        Expect(expected, reading.Result);
        return reading.Figure;
    }
}
