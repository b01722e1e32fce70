namespace Pl0.Parsing;

/// <summary>
/// What syntax errors have made unreliable in a tree. The binder keeps quiet about those parts, so that one mistake
/// gives one message.
/// </summary>
internal sealed class Damage
{
    // The starts and ends of damaged stretches, alternating and ascending.
    private List<int>? _bounds;
    private HashSet<int>? _names;

    /// <summary>
    /// Whether blocks may not begin and end where their author meant, so that a name may have lost its scope.
    /// </summary>
    public bool StructureIsInDoubt => Guesses > 0;

    /// <summary>
    /// How often the parser has had to guess how to go on. A construct is sound if this is the same at its end as at
    /// its start.
    /// </summary>
    public int Guesses { get; set; }

    /// <summary>Whether blocks are known not to balance, so that a <c>break</c> may have lost its loop.</summary>
    public bool IsUnbalanced { get; set; }

    /// <summary>Whether the end of the source was not read, and with it any routines declared there.</summary>
    public bool IsCutShort { get; set; }

    /// <summary>
    /// Where the structure is in doubt: by folded name, whether it is declared anywhere or a keyword.
    /// </summary>
    public bool[] DeclaredNames { private get; set; } = [];

    /// <summary>Marks a statement or a declaration that the parser had to guess at.</summary>
    public void Add(int start, int end)
    {
        _bounds ??= [];
        if (_bounds is [.., int lastEnd] && start <= lastEnd)
            _bounds[^1] = Math.Max(lastEnd, end);
        else if (start < end)
            _bounds.AddRange((ReadOnlySpan<int>)[start, end]);
    }

    public bool Covers(int offset)
    {
        if (_bounds is null)
            return false;
        int found = _bounds.BinarySearch(offset);
        return (found >= 0 ? found + 1 : ~found) % 2 == 1;
    }

    /// <summary>Marks a name that stood next to an error, and may be a broken declaration or no name at all.</summary>
    public void Doubt(int foldedName) => (_names ??= []).Add(foldedName);

    /// <summary>Whether a use that finds no declaration may only have lost its way to one.</summary>
    public bool MayHide(int foldedName) =>
        _names?.Contains(foldedName) == true || (foldedName < DeclaredNames.Length && DeclaredNames[foldedName]);
}
