using System.Globalization;

namespace Pl0;

/// <summary>The place in the source that an instruction came from.</summary>
public readonly record struct CodeLocation
{
    internal CodeLocation(string file, int line, int column, int start, int length) =>
        (File, Line, Column, Start, Length) = (file, line, column, start, length);

    /// <summary>The name that the source was compiled under.</summary>
    public string File { get; }

    /// <summary>The line, from 1.</summary>
    public int Line { get; }

    /// <summary>The column, from 1, in UTF-16 code units.</summary>
    public int Column { get; }

    /// <summary>The offset in the source text, from 0, in UTF-16 code units.</summary>
    public int Start { get; }

    /// <summary>The length of the span, in UTF-16 code units.</summary>
    public int Length { get; }

    /// <summary>The place as editors read it: <c>file(line,column)</c>.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{File}({Line},{Column})");
}
