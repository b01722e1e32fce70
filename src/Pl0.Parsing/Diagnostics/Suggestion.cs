namespace Pl0.Parsing;

/// <summary>Finds what a misspelt word most likely meant, among the candidates that it is shown.</summary>
internal sealed class Suggestion(string word)
{
    // Nobody types a name this long, and the limit bounds the cost of a comparison.
    private const int LongestWord = 48;

    private int _mostEdits = Math.Clamp(word.Length / 3, 1, 3);

    /// <summary>The first of the nearest candidates, if any is near enough.</summary>
    public string? Best { get; private set; }

    /// <summary>How much has been done so far, in comparisons of two words. It is the same on every run.</summary>
    public int Work { get; private set; }

    /// <summary>Tells whether the candidate is now the best.</summary>
    public bool Consider(string candidate)
    {
        // A word must keep something of itself: 'x' is no misspelling of 'y'.
        int allowed = Math.Min(_mostEdits, Math.Min(word.Length, candidate.Length) - 1);
        Work++;
        if (word.Length > LongestWord || !IsWithin(allowed, word, candidate) || candidate == word)
            return false;

        do
            allowed--;
        while (IsWithin(allowed, word, candidate));
        (Best, _mostEdits) = (candidate, allowed);
        return true;
    }

    /// <summary>
    /// Whether so many insertions, deletions, replacements and swaps of neighbours turn one word into the other, case
    /// aside.
    /// </summary>
    private bool IsWithin(int edits, ReadOnlySpan<char> from, ReadOnlySpan<char> to)
    {
        if (Math.Abs(from.Length - to.Length) > edits)
            return false;

        Work++;
        int shared = from.CommonPrefixLength(to);
        for (; shared < from.Length && shared < to.Length && Same(from[shared], to[shared]); shared++)
            Work++;
        from = from[shared..];
        to = to[shared..];
        if (from.IsEmpty || to.IsEmpty)
            return true;
        if (edits == 0)
            return false;

        // The first letters differ, so one edit must be spent here.
        bool isSwap = from.Length > 1 && to.Length > 1 && Same(from[0], to[1]) && Same(from[1], to[0]);
        return IsWithin(edits - 1, from[1..], to[1..])
            || IsWithin(edits - 1, from[1..], to)
            || IsWithin(edits - 1, from, to[1..])
            || (isSwap && IsWithin(edits - 1, from[2..], to[2..]));
    }

    private static bool Same(char a, char b) => char.IsAscii((char)(a | b))
        ? a == b || ((a ^ b) == 0x20 && char.IsAsciiLetter(a))
        : char.ToLowerInvariant(a) == char.ToLowerInvariant(b);
}
