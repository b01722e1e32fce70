using System.Diagnostics.CodeAnalysis;
using Pl0.Machine;

namespace Pl0;

/// <summary>A run that has ended. After a fault, the output and the globals are as the fault left them. Immutable.</summary>
public sealed class RunResult : RunState
{
    internal RunResult(Driver driver)
        : base(driver)
    {
    }

    /// <summary>Whether the script ran to its end.</summary>
    [MemberNotNullWhen(false, nameof(Fault))]
    public bool Success => Fault is null;

    /// <summary>What ended the run early; null if nothing did.</summary>
    public Fault? Fault => Driver.State.Fault;

    internal RunResult ThrowIfFaulted() => Fault is { } fault ? throw new Pl0RuntimeException(fault, Output) : this;
}
