using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;

namespace Pl0;

/// <summary>
/// A program as assembly source, or the reasons why the target cannot take it. Immutable, and safe to share between
/// threads.
/// </summary>
public sealed class AssemblyResult
{
    internal AssemblyResult(string? text, ImmutableArray<Diagnostic> diagnostics) =>
        (Text, Diagnostics) = (text, diagnostics);

    /// <summary>Whether there is a <see cref="Text"/>.</summary>
    [MemberNotNullWhen(true, nameof(Text))]
    public bool Success => Text is not null;

    /// <summary>
    /// The assembly source, with <c>\n</c> line ends; null if there are errors. Save it as UTF-8 without a byte-order
    /// mark.
    /// </summary>
    public string? Text { get; }

    /// <summary>What the target cannot take, in the order of the source.</summary>
    public ImmutableArray<Diagnostic> Diagnostics { get; }
}
