using Pl0.Tests.Generation.Model;

namespace Pl0.Tests.Generation.Evaluation;

/// <summary>What a program did in the reference evaluator.</summary>
/// <param name="Input">The values that it read, as text.</param>
/// <param name="Reads">How many values it read.</param>
/// <param name="Work">Its loop passes and calls, apart from the rounds of the main block.</param>
/// <param name="Globals">Each global that keeps its type, as boxed values: one for a scalar.</param>
/// <param name="Culprit">The statement that faulted or ran away, or null if the program ended.</param>
internal sealed record ReferenceResult(string Input, int Reads, int Work, string Output, IReadOnlyDictionary<string, object[]> Globals, FaultKind? Fault, Statement Culprit)
{
    /// <summary>Whether the evaluator gave up on a loop or a recursion that did not end in time.</summary>
    public bool RanAway => Culprit is not null && Fault is null;

    /// <summary>Each request, and how each routine ended that the host called or began.</summary>
    public IReadOnlyList<string> Dialogue { get; init; }

    /// <summary>How many requests it made.</summary>
    public long Requests { get; init; }

    /// <inheritdoc cref="StopException.IsByOne"/>
    public bool FaultsByOne { get; init; }
}

/// <summary>Ends an evaluation: with a fault, or without one when the program runs for too long.</summary>
internal sealed class StopException(FaultKind? fault) : Exception
{
    public FaultKind? Fault { get; } = fault;

    /// <summary>Whether a computed index, or a result, is just one out of range.</summary>
    public bool IsByOne { get; init; }
}
