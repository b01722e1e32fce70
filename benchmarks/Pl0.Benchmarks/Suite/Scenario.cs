using Pl0.Benchmarks.Contenders;

namespace Pl0.Benchmarks.Suite;

/// <summary>One thing to measure: a subject, such as a workload, on a contender.</summary>
public abstract class Scenario
{
    private protected Scenario(Group group, string subject, Contender contender) => (Group, Subject, Contender) = (group, subject, contender);

    internal Group Group { get; }

    internal string Subject { get; }

    internal Contender Contender { get; }

    public override string ToString() => $"{Group}/{Subject}/{Contender.Key}";

    /// <summary>Runs it once, and throws unless its result is right.</summary>
    internal abstract void Check();

    private protected long Expect(long expected, long result) =>
        result == expected ? result : throw new InvalidOperationException($"{this} gave {result}, not {expected}.");
}
