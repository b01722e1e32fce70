namespace Pl0;

/// <summary>A stretch of source text.</summary>
/// <param name="Start">Its offset, from 0, in UTF-16 code units.</param>
/// <param name="Length">Its length in UTF-16 code units; 0 for a place where something is missing.</param>
public readonly record struct TextSpan(int Start, int Length)
{
    /// <summary>The offset just past its last character.</summary>
    public int End => Start + Length;

    internal static TextSpan FromBounds(int start, int end) => new(start, end - start);
}
