namespace Pl0;

/// <summary>The stretch of source text that an instruction came from.</summary>
/// <param name="Start">Its offset, from 0, in UTF-16 code units.</param>
/// <param name="Length">Its length in UTF-16 code units.</param>
public readonly record struct CodeSpan(int Start, int Length);
