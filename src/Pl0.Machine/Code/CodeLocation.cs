using System.Globalization;

namespace Pl0;

/// <summary>The place in the source that an instruction came from.</summary>
/// <remarks>
/// It has the shape of a diagnostic's location, but is a type of its own because the machine does not depend on the
/// compiler.
/// </remarks>
public readonly record struct CodeLocation
{
    internal CodeLocation(string file, int line, int column, CodeSpan span) =>
        (File, Line, Column, Span) = (file, line, column, span);

    /// <summary>The name that the source was compiled under.</summary>
    public string File { get; }

    /// <summary>The line, from 1.</summary>
    public int Line { get; }

    /// <summary>The column, from 1, in UTF-16 code units.</summary>
    public int Column { get; }

    /// <summary>The stretch of text that starts there.</summary>
    public CodeSpan Span { get; }

    /// <summary>The place as editors read it: <c>file(line,column)</c>.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{File}({Line},{Column})");
}
