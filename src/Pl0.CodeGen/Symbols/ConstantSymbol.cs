namespace Pl0.CodeGen;

/// <summary>A value that is known while compiling. Its type tells which part holds it.</summary>
/// <param name="Cell">Any value but a string or a decimal, as a cell would hold it.</param>
/// <param name="Text">A string.</param>
/// <param name="Decimal">A decimal.</param>
internal readonly record struct ConstantValue(long Cell, string? Text = null, decimal? Decimal = null);

/// <summary>Who declares a constant.</summary>
internal enum ConstantOrigin
{
    Script,
    Language,
    Host,
    HostEnum,
}

internal sealed class ConstantSymbol(string name, TextSpan span, int level) : Symbol(name, span, level)
{
    public ConstantValue Value { get; init; }

    public ConstantOrigin Origin { get; init; }

    /// <summary>
    /// Whether it is defined by a number such as 0.25, and so has both a real's value and a decimal's.
    /// </summary>
    public bool IsFraction => Type == TypeSymbol.Real && Value.Decimal is not null;

    /// <summary>A value of another enum that has the same name, so that neither can go without its type.</summary>
    public ConstantSymbol? Namesake { get; init; }
}
