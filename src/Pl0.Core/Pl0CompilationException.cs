using System.Collections.Immutable;

namespace Pl0;

/// <summary>
/// A script or its code was asked of a program that has errors, or a compiler of a wrong host description. The message
/// lists every error.
/// </summary>
public sealed class Pl0CompilationException : Exception
{
    internal Pl0CompilationException(ImmutableArray<Diagnostic> diagnostics)
        : base("The program has errors:\n"
            + string.Join('\n', diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error))) =>
        Diagnostics = diagnostics;

    internal Pl0CompilationException(Diagnostic inDescription)
        : base(inDescription.ToString()) => Diagnostics = [inDescription];

    /// <summary>The errors and the warnings, in the order of the source.</summary>
    public ImmutableArray<Diagnostic> Diagnostics { get; }
}
