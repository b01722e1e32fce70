using Pl0.Lexing;

namespace Pl0.CodeGen.Assembling;

/// <summary>
/// Tells a label without a colon from a heading, an instruction and a mistyped one. A mistyped instruction that passed
/// for a label would silently drop out of the program, so a word needs something that speaks for it.
/// </summary>
internal sealed class BareLabels(SourceText source)
{
    private bool _hasInstructions;
    private bool _instructionsAreIndented;

    /// <summary>
    /// The names that jumps and calls aim at, and that no label with a colon has. Most listings never need them.
    /// </summary>
    private HashSet<string> Wanted => field ??= FindWanted();

    public void NoteInstruction(LineScanner line, Word name) =>
        (_hasInstructions, _instructionsAreIndented) = (true, line.IsIndented(name));

    /// <summary>Whether the line's next word is a label, which stands alone or before an operation.</summary>
    public bool StartsWithOne(LineScanner line)
    {
        LineScanner rest = line.Copy();
        Word word = rest.Next(), next = rest.Peek();
        if (!word.IsName || !(next.IsMissing || Mnemonics.Contains(next)))
            return false;

        // A routine may well be called "add", and a jump may aim at it.
        if (Mnemonics.Contains(word))
            return !line.IsIndented(word) && (next.IsMissing || !Mnemonics.HasTarget(word)) && IsWanted(word);
        if (IsWanted(word))
            return true;
        if (!_hasInstructions)
            return Mnemonics.HasTarget(next) || rest.HoldsNumber();
        return (_instructionsAreIndented && !line.IsIndented(word)) || IsNumbered(word);
    }

    // As in "L12", but not "OPR15".
    private static bool IsNumbered(Word word) =>
        word.Text.IndexOfAnyInRange('0', '9') is > 0 and int digits
            && !Mnemonics.Contains(word with { Characters = word.Characters[..digits] });

    private bool IsWanted(Word word) => Wanted.Count > 0 && Wanted.Contains(word.Text.ToString());

    private HashSet<string> FindWanted()
    {
        HashSet<string> wanted = [], defined = [];
        foreach (LineScanner line in LineScanner.LinesOf(source).Where(line => line.Peek().Text is not ['.', ..]))
        {
            line.SkipsMarks = true;
            bool isAfterJump = false;
            for (Word word = line.Next(); !word.IsMissing; word = line.Next())
            {
                if (word.IsName && line.HasColon(word))
                    defined.Add(word.Text.ToString());
                else if (word.IsName && isAfterJump && line.Peek().IsMissing)
                    wanted.Add(word.Text.ToString());
                else if (!word.IsNumber)
                    isAfterJump = Mnemonics.HasTarget(word);
            }
        }

        wanted.ExceptWith(defined);
        return wanted;
    }
}
