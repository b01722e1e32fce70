using Pl0.Benchmarks.Contenders;
using Pl0.Benchmarks.Suite;
using Pl0.Editing;

namespace Pl0.Benchmarks.Scenarios;

/// <summary>
/// What an editor asks after a keystroke in the middle of 10,000 lines: the diagnostics of the new text, which is
/// broken there, and the completions.
/// </summary>
internal static class Edits
{
    public static IEnumerable<Scenario> All =>
    [
        new TimedScenario(Group.Edit, "half-a-name", Roster.Auto, 1, () => Type("  amo", "amount")) { CountsBytes = true },
        new TimedScenario(Group.Edit, "a-dot", Roster.Auto, 1, () => Type("  sum := DayOfWeek.", "Friday")) { CountsBytes = true },
    ];

    private static Trial Type(string typed, string wanted)
    {
        var service = new Pl0LanguageService(Pl0Compiler.Default.WithEnum<DayOfWeek>());
        string source = new LargeProgram(10_000).ToPl0();
        int line = source.IndexOf("  while", source.Length / 2, StringComparison.Ordinal);
        return new Trial(() =>
        {
            Pl0Document document = service.Analyze(source.Insert(line, typed + "\n"));
            CompletionList completions = document.GetCompletions(line + typed.Length);
            return document.Diagnostics.IsEmpty ? 0 : completions.Items.Count(item => item.Label == wanted);
        });
    }
}
