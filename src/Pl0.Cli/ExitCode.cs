namespace Pl0.Cli;

/// <summary>How the tool ends.</summary>
internal enum ExitCode
{
    Done = 0,

    /// <summary>Errors in the program, or a rejected image.</summary>
    ProgramErrors = 1,

    /// <summary>Wrong usage, or a file that cannot be read or written.</summary>
    Usage = 2,
    Fault = 3,

    /// <summary>Ctrl-C on Windows. Elsewhere the signal ends the process, and shells give that this number.</summary>
    Interrupted = 130,
}
