namespace Pl0.Parsing;

/// <summary>What a diagnostic advises, in a form that an editor can carry out.</summary>
/// <param name="Span">What to replace. It is empty where something is to be inserted.</param>
/// <param name="Text">What to write there.</param>
internal readonly record struct Mend(TextSpan Span, string Text)
{
    /// <summary>Whether the text names a function, and the span stays, as its argument.</summary>
    public bool IsCall { get; init; }

    /// <summary>The flag to compile with, where the advice is to leave the source as it is.</summary>
    public Dialect Dialect { get; init; }

    public static Mend Call(string function, TextSpan argument) => new(argument, function) { IsCall = true };

    public static Mend Use(Dialect flag) => new(default, "") { Dialect = flag };
}
