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

    /// <summary>Ctrl-C, numbered as shells number it.</summary>
    Interrupted = 130,
}
