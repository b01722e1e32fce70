using System.Collections.Immutable;

namespace Pl0.Machine;

/// <summary>What an instruction's level and argument mean.</summary>
internal enum OperandKind
{
    /// <summary>Both are 0.</summary>
    None,
    Value,
    Operator,

    /// <summary>A level difference and a cell's offset in that frame.</summary>
    Cell,

    /// <summary>A level difference and the address of a routine.</summary>
    Routine,
    CellCount,
    CodeAddress,
    HostIndex,
    RealIndex,
    StringIndex,
}

/// <summary>A row of the instruction table: a name, the operands, and how many cells are popped and then pushed.</summary>
internal sealed record InstructionInfo(string Name, OperandKind Operands, int Pops, int Pushes);

/// <summary>The one table of operations and operators, in the order of their numbers.</summary>
internal static class InstructionSet
{
    /// <summary>A stack effect that comes from the operator or from the callee's signature.</summary>
    public const int Varies = -1;

    public static ImmutableArray<InstructionInfo> Operations { get; } =
    [
        new("LIT", OperandKind.Value, 0, 1),
        new("OPR", OperandKind.Operator, Varies, Varies),
        new("LOD", OperandKind.Cell, 0, 1),
        new("STO", OperandKind.Cell, 1, 0),
        new("CAL", OperandKind.Routine, Varies, Varies),
        new("INT", OperandKind.CellCount, 0, 0),
        new("JMP", OperandKind.CodeAddress, 0, 0),
        new("JPC", OperandKind.CodeAddress, 1, 0),
        new("LDA", OperandKind.Cell, 0, 1),
        new("LDI", OperandKind.None, 1, 1),
        new("STI", OperandKind.None, 2, 0),
        new("IDX", OperandKind.CellCount, 2, 1),
        new("RTV", OperandKind.None, 1, 0),
        new("HST", OperandKind.HostIndex, Varies, Varies),
        new("LDR", OperandKind.RealIndex, 0, 1),
        new("TXT", OperandKind.StringIndex, 0, 0),
        new("POP", OperandKind.None, 1, 0),
        new("DUP", OperandKind.None, 1, 2),
    ];

    /// <summary>The operators of <c>OPR</c>, under the names that a listing with labels gives them.</summary>
    public static ImmutableArray<InstructionInfo> Operators { get; } =
    [
        Plain("RET"), Unary("NEG"), Binary("ADD"), Binary("SUB"), Binary("MUL"), Binary("DIV"), Unary("ODD"), Binary("REM"),
        Binary("EQ"), Binary("NE"), Binary("LT"), Binary("GE"), Binary("GT"), Binary("LE"),
        Output("WRITE"), Plain("NEWLINE"), Input("READ"),
        Binary("AND"), Binary("OR"), Binary("XOR"), Unary("NOT"),
        Unary("FNEG"), Binary("FADD"), Binary("FSUB"), Binary("FMUL"), Binary("FDIV"),
        Binary("FEQ"), Binary("FNE"), Binary("FLT"), Binary("FGE"), Binary("FGT"), Binary("FLE"),
        Unary("FLOAT"), Unary("FEXACT"), Unary("TRUNC"),
        Output("FWRITE"), Output("BWRITE"), Input("FREAD"), Input("BREAD"),
    ];

    public static string MnemonicOf(Operation operation) =>
        (uint)operation < Operations.Length ? Operations[(int)operation].Name : "???";

    /// <summary>The operator's row for an <c>OPR</c>, and the operation's row for any other known instruction.</summary>
    public static InstructionInfo Describe(Instruction instruction) =>
        instruction.Operation == Operation.Operate ? Operators[(int)instruction.Argument] : Operations[(int)instruction.Operation];

    private static InstructionInfo Plain(string name) => new(name, OperandKind.None, 0, 0);

    private static InstructionInfo Unary(string name) => new(name, OperandKind.None, 1, 1);

    private static InstructionInfo Binary(string name) => new(name, OperandKind.None, 2, 1);

    private static InstructionInfo Input(string name) => new(name, OperandKind.None, 0, 1);

    private static InstructionInfo Output(string name) => new(name, OperandKind.None, 1, 0);
}
