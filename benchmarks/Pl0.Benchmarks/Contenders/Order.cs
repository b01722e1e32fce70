namespace Pl0.Benchmarks.Contenders;

internal enum Tier
{
    Basic,
    Gold,
}

internal sealed record Line(string Sku, decimal Price, int Quantity);

/// <summary>The host's own data, which the script "pricing" prices.</summary>
internal sealed record Order(string Country, Tier Tier, IReadOnlyList<Line> Lines)
{
    public const int MostLines = 10;
}
