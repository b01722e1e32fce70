namespace Pl0.Machine;

/// <summary>A host function that a program calls, linked by name and signature.</summary>
internal sealed record HostImport(string Name, Signature Signature);

/// <summary>A program as the emitter, the assembler or an image gives it: plain data that nobody has checked yet, and nobody changes.</summary>
internal sealed class PCodeProgram
{
    public required Instruction[] Code { get; init; }

    /// <summary>The main block, whose entry is address 0, and then every routine that can be called.</summary>
    public required Routine[] Routines { get; init; }

    public required string[] Strings { get; init; }

    public required double[] Reals { get; init; }

    public required HostImport[] Imports { get; init; }

    public required SourceMap Map { get; init; }
}
