namespace Pl0;

/// <summary>How much a <see cref="Diagnostic"/> matters.</summary>
public enum Severity
{
    /// <summary>The program compiles, but may not mean what its author meant.</summary>
    Warning = 0,

    /// <summary>The program does not compile.</summary>
    Error = 1,

    /// <summary>
    /// Advice that never fails a build, even a strict one. Hints are kept apart from the diagnostics.
    /// </summary>
    Hint = 2,
}
