using System.Globalization;

namespace Pl0;

/// <summary>A place in a source file.</summary>
public readonly record struct SourceLocation
{
    internal SourceLocation(string file, int line, int column, TextSpan span) =>
        (File, Line, Column, Span) = (file, line, column, span);

    /// <summary>The name that the source was given.</summary>
    public string File { get; }

    /// <summary>The line, from 1.</summary>
    public int Line { get; }

    /// <summary>The column, from 1, in UTF-16 code units.</summary>
    public int Column { get; }

    /// <summary>The stretch of text that starts there.</summary>
    public TextSpan Span { get; }

    /// <summary>The place as editors read it: <c>file(line,column)</c>.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{File}({Line},{Column})");
}
