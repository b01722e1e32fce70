using Pl0.Tests.Fuzzing.Listings;
using Pl0.Tests.Generation;
using Pl0.Tests.Support;

namespace Pl0.Tests.Fuzzing.Targets;

/// <summary>The good programs that mutants descend from: the examples, and the shortest of some generated ones.</summary>
internal static class Seeds
{
    private const int Generated = 40;
    private const int Kept = 12;

    public static Pl0Script[] Scripts => field ??=
    [
        .. Enum.GetValues<Language>().SelectMany(language => Sources(language).Select(source => Oracle.Compiler.WithLanguage(language).Compile(source).ToScript())),
        .. UnusualListings().Select(listing => Oracle.Compiler.Assemble(listing).ToScript()),
    ];

    public static IEnumerable<string> Sources(Language language) =>
    [
        .. Directory.GetFiles(Repository.PathOf("examples", "programs"), $"*.{language.ToString().ToLowerInvariant()}").Order(StringComparer.Ordinal).Select(File.ReadAllText),
        .. Shortest(new ProgramGenerator(new GeneratorOptions(language) { CallsHost = true, Work = 200 }).Take(Generated).Select(program => program.Source)),
    ];

    /// <summary>Each kind of listing: with addresses, with labels, and classic, with no directives.</summary>
    public static IEnumerable<string> Listings() =>
    [
        .. Scripts.Select((script, index) => script.GetView(index % 3 == 0 ? View.Code : View.Labels)),
        .. Scripts.Take(Kept).Select(script => string.Join('\n', script.GetView(View.Code).Split('\n').Where(line => !line.TrimStart().StartsWith('.')))),
        .. UnusualListings(),
    ];

    private static IEnumerable<string> UnusualListings() => Shortest(Enumerable.Range(0, Generated).Select(ListingGenerator.Generate));

    private static IEnumerable<string> Shortest(IEnumerable<string> programs) => programs.OrderBy(program => program.Length).Take(Kept);
}
