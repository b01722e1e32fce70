namespace Pl0.Parsing;

/// <summary>Finds what a misspelt word most likely meant, among the candidates that it is shown.</summary>
internal sealed class Suggestion(string word)
{
    // Comparing costs the product of two lengths, and nobody types a name this long.
    private const int LongestWord = 48;

    private int _mostEdits = Math.Clamp(word.Length / 3, 1, 3);

    /// <summary>The first of the nearest candidates, if any is near enough.</summary>
    public string? Best { get; private set; }

    /// <summary>Tells whether the candidate is now the best.</summary>
    public bool Consider(string candidate)
    {
        if (word.Length > LongestWord || Math.Abs(candidate.Length - word.Length) > _mostEdits || candidate == word)
            return false;

        // A word must keep something of itself: 'x' is no misspelling of 'y'.
        int edits = CountEdits(word, candidate);
        if (edits > _mostEdits || edits >= Math.Min(word.Length, candidate.Length))
            return false;
        (Best, _mostEdits) = (candidate, edits - 1);
        return true;
    }

    /// <summary>The fewest insertions, deletions, replacements and swaps of neighbours that turn one word into the other, case aside.</summary>
    private static int CountEdits(string from, string to)
    {
        Span<int> older = stackalloc int[to.Length + 1], above = stackalloc int[to.Length + 1], row = stackalloc int[to.Length + 1];
        for (int j = 0; j <= to.Length; j++)
            row[j] = j;
        for (int i = 1; i <= from.Length; i++)
        {
            above.CopyTo(older);
            row.CopyTo(above);
            row[0] = i;
            for (int j = 1; j <= to.Length; j++)
            {
                row[j] = Math.Min(Math.Min(above[j], row[j - 1]) + 1, above[j - 1] + (Same(from[i - 1], to[j - 1]) ? 0 : 1));
                if (i > 1 && j > 1 && Same(from[i - 1], to[j - 2]) && Same(from[i - 2], to[j - 1]))
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
            }
        }

        return row[to.Length];
    }

    private static bool Same(char a, char b) => char.ToLowerInvariant(a) == char.ToLowerInvariant(b);
}
