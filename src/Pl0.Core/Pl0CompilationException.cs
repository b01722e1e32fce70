using System.Collections.Immutable;

namespace Pl0;

/// <summary>A script or its code was asked of a program that has errors. The message lists every one.</summary>
public sealed class Pl0CompilationException : Exception
{
    internal Pl0CompilationException(ImmutableArray<Diagnostic> diagnostics)
        : base("The program has errors:\n" + string.Join('\n', diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error))) =>
        Diagnostics = diagnostics;

    /// <summary>The errors and the warnings, in the order of the source.</summary>
    public ImmutableArray<Diagnostic> Diagnostics { get; }
}
