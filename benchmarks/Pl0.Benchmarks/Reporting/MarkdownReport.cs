using System.Text;
using BenchmarkDotNet.Environments;
using Pl0.Benchmarks.Contenders;
using Pl0.Benchmarks.Suite;

namespace Pl0.Benchmarks.Reporting;

/// <summary>The results as Markdown tables, padded so that they also read well on a terminal.</summary>
internal sealed class MarkdownReport(Results results)
{
    private static readonly (Group Group, string Title)[] SmallGroups =
    [
        (Group.FirstRun, "First run of a one-second workload"),
        (Group.Once, "Compile and run a ten-line script once"),
        (Group.Rule, "Run a compiled ten-line rule again"),
        (Group.HostCall, "A call to a host function"),
        (Group.Callback, "A call from the host"),
        (Group.Hooks, "Loops, calls and IO hooks"),
        (Group.Compile, "Compile a long program"),
    ];

    private readonly StringBuilder _text = new();

    public static string Write(Results results) => new MarkdownReport(results).Write();

    private string Write()
    {
        _text.Append("```_text\n").AppendJoin('\n', HostEnvironmentInfo.GetCurrent().ToFormattedString()).Append("\n```\n\n");
        _text.Append("A time is that of the best iteration. Allocations are managed ones, so they leave out native Lua's own.\n");
        if (!Roster.LuaJit.IsInstalled)
            _text.Append("LuaJIT is left out: the `luajit` command is not installed.\n");

        WriteWorkloads();
        foreach ((Group group, string title) in SmallGroups)
            Table(title, ["Subject", "On", "Time", "Allocated"], results.Of(group).Select(r => new[] { r.Scenario.Subject, r.Scenario.Contender.Title, Units.Time(r.Nanoseconds), Units.Bytes(r.Bytes) }));
        Table("Targets", ["Measure", "Result", "Target", "Outcome"], Target.All(results).Where(target => target.Value is not null).Select(Row));
        return _text.ToString();
    }

    private static string[] Row(Target target)
    {
        Func<double?, string> show = target.IsInBytes ? Units.Bytes : Units.Number;
        return [target.Measure, show(target.Value), $"{(target.IsStrict ? "under" : "at most")} {show(target.Limit)}", target.IsMet ? "met" : "**missed**"];
    }

    private void WriteWorkloads()
    {
        string[] workloads = results.Subjects(Group.Workloads);
        Contender[] contenders = results.Contenders(Group.Workloads);
        Table("Workloads: time", ["On", .. workloads], contenders.Select(string[] (contender) =>
            [contender.Title, .. workloads.Select(workload => Units.Time(results.Find(Group.Workloads, workload, contender)?.Nanoseconds))]));

        foreach (Contender baseline in contenders.Intersect([Roster.CSharp, Roster.Lua]))
        {
            Table($"Workloads: time as a multiple of {baseline.Title}", ["On", .. workloads, "Geometric mean"], contenders.Except([baseline]).Select(string[] (contender) =>
            [
                contender.Title,
                .. workloads.Select(workload => Units.Number(results.Ratio(Group.Workloads, workload, contender, baseline))),
                Units.Number(results.MeanRatio(Group.Workloads, contender, baseline)),
            ]));
        }
    }

    private void Table(string title, string[] header, IEnumerable<string[]> body)
    {
        string[][] rows = [.. body];
        if (rows.Length == 0)
            return;
        int[] widths = [.. header.Select((name, column) => Math.Max(name.Length, rows.Max(row => row[column].Length)))];
        string[] rule = [.. widths.Select((width, column) => column == 0 ? new string('-', width) : new string('-', width - 1) + ':')];
        _text.Append("\n## ").Append(title).Append("\n\n");
        foreach (string[] row in rows.Prepend(rule).Prepend(header))
            _text.Append("| ").AppendJoin(" | ", row.Select((cell, column) => column == 0 ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]))).Append(" |\n");
    }
}
