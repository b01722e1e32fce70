using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>
/// Answers "did you mean" for one program. That is a courtesy, so in all it may cost about as much as compiling does.
/// </summary>
internal sealed class Suggester(int sourceLength)
{
    // Enough for any small program, and for one search among thousands of the host's names.
    private const int WorkForAnyProgram = 100_000;

    private long _workLeft = WorkForAnyProgram + (long)sourceLength;

    /// <summary>
    /// The candidate that is nearest to a word; null if none is near, or if the work is used up before all are seen.
    /// </summary>
    public string? Suggest(string word, IEnumerable<string> candidates)
    {
        var suggestion = new Suggestion(word);
        foreach (string candidate in candidates)
        {
            if (suggestion.Work > _workLeft)
                break;
            suggestion.Consider(candidate);
        }

        _workLeft -= suggestion.Work;
        return _workLeft < 0 ? null : suggestion.Best;
    }
}
