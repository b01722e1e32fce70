using Pl0.Benchmarks.Scenarios;

namespace Pl0.Benchmarks.Suite;

/// <summary>Picks scenarios by words that name groups, subjects or contenders. A kind that no word names is not narrowed.</summary>
internal static class ScenarioFilter
{
    private static readonly (string Name, Func<Scenario, string> WordOf)[] Kinds =
    [
        ("Groups", c => c.Group.ToString().ToLowerInvariant()),
        ("Subjects", c => c.Subject),
        ("Contenders", c => c.Contender.Key),
    ];

    public static string Help => string.Join('\n', Kinds.Select(kind => $"{kind.Name}: {string.Join(' ', Catalog.Scenarios.Select(kind.WordOf).Distinct())}"));

    public static bool IsKnown(string word) => Kinds.Any(kind => Catalog.Scenarios.Any(c => kind.WordOf(c) == word));

    public static Scenario[] Select(IReadOnlyCollection<string> words)
    {
        var narrowed = Kinds.Where(kind => Catalog.Scenarios.Any(c => words.Contains(kind.WordOf(c)))).ToList();
        return [.. Catalog.Scenarios.Where(c => narrowed.All(kind => words.Contains(kind.WordOf(c))))];
    }
}
