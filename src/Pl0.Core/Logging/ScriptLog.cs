using Microsoft.Extensions.Logging;
using Pl0.Machine;

namespace Pl0.Logging;

/// <summary>Every event that the library logs. Hosts filter on the ids and names, so they never change. Without a logger none of this exists.</summary>
internal sealed partial class ScriptLog(ILogger logger) : IRunObserver
{
    public void Compiled(Pl0Compilation compilation, TimeSpan elapsed)
    {
        if (compilation.Success && logger.IsEnabled(LogLevel.Information))
        {
            int instructions = compilation.ToScript().Instructions.Length;
            LogCompiled(compilation.Source.Name, instructions, compilation.Diagnostics.Length, elapsed.TotalMilliseconds);
        }
        else if (!compilation.Success && logger.IsEnabled(LogLevel.Warning))
        {
            Diagnostic[] errors = [.. compilation.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error)];
            LogRejected(compilation.Source.Name, errors.Length, errors[0]);
        }
    }

    public void MovedToCompiledCode(Pl0Script script, long steps) => LogMoved(script.Verified.Program.Map.File, steps);

    public void Finished(Pl0Script script, long steps) => LogFinished(script.Verified.Program.Map.File, steps);

    public void Faulted(Pl0Script script, Fault fault) =>
        LogFaulted(fault.Exception, script.Verified.Program.Map.File, fault.Location.Line, fault.Kind, fault.Message);

    [LoggerMessage(EventId = 1, EventName = "Compiled", Level = LogLevel.Information,
        Message = "Compiled {Script} to {Instructions} instructions with {Warnings} warnings in {Milliseconds} ms")]
    private partial void LogCompiled(string script, int instructions, int warnings, double milliseconds);

    [LoggerMessage(EventId = 2, EventName = "MovedToCompiledCode", Level = LogLevel.Debug, Message = "{Script} moved to compiled code after {Steps} steps")]
    private partial void LogMoved(string script, long steps);

    [LoggerMessage(EventId = 3, EventName = "Finished", Level = LogLevel.Debug, Message = "{Script} finished after {Steps} steps")]
    private partial void LogFinished(string script, long steps);

    [LoggerMessage(EventId = 4, EventName = "Faulted", Level = LogLevel.Warning, Message = "{Script} faulted on line {Line} with {Kind}: {Reason}")]
    private partial void LogFaulted(Exception? exception, string script, int line, FaultKind kind, string reason);

    [LoggerMessage(EventId = 5, EventName = "Rejected", Level = LogLevel.Warning, Message = "{Script} has {Errors} errors; the first is {FirstError}")]
    private partial void LogRejected(string script, int errors, Diagnostic firstError);
}
