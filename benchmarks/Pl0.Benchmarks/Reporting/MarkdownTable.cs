namespace Pl0.Benchmarks.Reporting;

/// <summary>A Markdown table, padded so that it also reads well on a terminal. Its first column names the rows.</summary>
internal static class MarkdownTable
{
    /// <returns>Null if there are no figures. Rows and columns that have none are left out.</returns>
    public static string? Write(string[] header, IEnumerable<string[]> body)
    {
        string[][] rows = [.. body.Where(row => row.Skip(1).Any(cell => cell != Units.Missing))];
        if (rows.Length == 0)
            return null;
        int[] columns = [.. Enumerable.Range(0, header.Length).Where(column => rows.Any(row => row[column] != Units.Missing))];
        int[] widths = [.. header.Select((name, column) => Math.Max(name.Length, rows.Max(row => row[column].Length)))];
        string[] rule = [.. widths.Select((width, column) => column == 0 ? new string('-', width) : new string('-', width - 1) + ':')];
        return string.Concat(rows.Prepend(rule).Prepend(header).Select(row =>
            $"| {string.Join(" | ", columns.Select(c => c == 0 ? row[c].PadRight(widths[c]) : row[c].PadLeft(widths[c])))} |\n"));
    }
}
