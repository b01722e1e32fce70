using Pl0.Lexing;

namespace Pl0.CodeGen.Assembling;

/// <summary>A name, a number or a single mark in a listing. At the end of a line its text is empty.</summary>
internal readonly record struct Word(ReadOnlyMemory<char> Characters, CodeSpan Span)
{
    public ReadOnlySpan<char> Text => Characters.Span;

    public bool IsMissing => Characters.IsEmpty;

    public bool IsNumber => Text.TrimStart("+-") is [>= '0' and <= '9', ..];

    public bool IsName => Text is [var first, ..] && (char.IsLetter(first) || first == '_');

    public bool Is(string text) => Text.Equals(text, StringComparison.OrdinalIgnoreCase);

    /// <summary>The word as a message quotes it.</summary>
    public override string ToString() => SourceExcerpt.Quote(Text);
}
