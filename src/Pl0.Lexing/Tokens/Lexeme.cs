namespace Pl0.Lexing;

/// <summary>A token as the parser gets it: four numbers, and no string.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Start">The offset of its first character.</param>
/// <param name="End">The offset just past its last.</param>
/// <param name="Value">
/// For a word, its number in the <see cref="NameTable"/>. For an integer, its value or <see cref="LongInteger"/>.
/// </param>
internal readonly record struct Lexeme(TokenKind Kind, int Start, int End, int Value)
{
    /// <summary>Stands for an integer of more than nine digits, whose value has to be read from the text.</summary>
    public const int LongInteger = -1;

    public TextSpan Span => TextSpan.FromBounds(Start, End);

    public bool IsWord => Kind is TokenKind.Name or >= TokenKind.Program;
}
