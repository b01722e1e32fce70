namespace Pl0.Benchmarks.Reporting;

/// <summary>A figure that the project promises to keep within a limit.</summary>
/// <param name="Value">Null if the run did not measure it.</param>
internal sealed record Target(string Measure, double? Value, double Limit)
{
    /// <summary>Whether the figure must be below the limit, not just at it.</summary>
    public bool IsStrict { get; init; }

    public Func<double?, string> Show { get; init; } = Units.Number;

    public bool IsMet => IsStrict ? Value < Limit : Value <= Limit;
}
