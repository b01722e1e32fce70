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
    DecimalIndex,
}

/// <summary>A row of the instruction table: a name, the operands, and how many cells are popped and then pushed.</summary>
internal sealed record InstructionInfo(string Name, OperandKind Operands, int Pops, int Pushes)
{
    /// <summary>The definition of an operator that the engines do not spell out themselves.</summary>
    public BuiltIn? BuiltIn { get; init; }
}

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
        new("LDS", OperandKind.StringIndex, 0, 1),
        new("LDD", OperandKind.DecimalIndex, 0, 1),
        new("ARR", OperandKind.CellCount, 1, 1),
        new("IDA", OperandKind.Cell, 1, 1),
        new("LDL", OperandKind.Cell, 0, 1),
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
        Output("DWRITE"), Output("CWRITE"), Output("SWRITE"), Output("NWRITE"),
        Input("DREAD"), Input("CREAD"), Input("SREAD"), Input("NREAD"),
        Plain("NORESULT"),

        Defined("CHKIDX", new(IntegerOperators.CheckIndex)),
        Defined("CHKSTEP", new(IntegerOperators.CheckStep)),
        Defined("CHKCHAR", new(IntegerOperators.CheckChar)),
        Defined("IGAP", new(IntegerOperators.Gap)),
        Defined("IABS", new(IntegerOperators.Abs)),
        Defined("IMIN", new(IntegerOperators.Min)),
        Defined("IMAX", new(IntegerOperators.Max)),

        Defined("FABS", new(RealOperators.Abs)),
        Defined("FMIN", new(RealOperators.Min)),
        Defined("FMAX", new(RealOperators.Max)),
        Defined("FSQRT", new(RealOperators.Sqrt)),
        Defined("FFLOOR", new(RealOperators.Floor)),
        Defined("FCEIL", new(RealOperators.Ceiling)),
        Defined("FROUND", new(RealOperators.Round)),

        Defined("DNEG", new(DecimalOperators.Negate)),
        Defined("DADD", new(DecimalOperators.Add)),
        Defined("DSUB", new(DecimalOperators.Subtract)),
        Defined("DMUL", new(DecimalOperators.Multiply)),
        Defined("DDIV", new(DecimalOperators.Divide)),
        Defined("DCMP", new(DecimalOperators.Compare)),
        Defined("DABS", new(DecimalOperators.Abs)),
        Defined("DMIN", new(DecimalOperators.Min)),
        Defined("DMAX", new(DecimalOperators.Max)),
        Defined("DFLOOR", new(DecimalOperators.Floor)),
        Defined("DCEIL", new(DecimalOperators.Ceiling)),
        Defined("DROUND", new(DecimalOperators.Round)),

        Defined("ITOD", new(Conversions.IntegerToDecimal)),
        Defined("FTOD", new(Conversions.RealToDecimal)),
        Defined("DTOI", new(Conversions.DecimalToInteger)),
        Defined("DTOF", new(Conversions.DecimalToReal)),
        Defined("OEQ", new(Conversions.SameObject)),
        Defined("ITOS", new(Conversions.IntegerToString)),
        Defined("FTOS", new(Conversions.RealToString)),
        Defined("DTOS", new(Conversions.DecimalToString)),
        Defined("BTOS", new(Conversions.BooleanToString)),
        Defined("CTOS", new(Conversions.CharToString)),
        Defined("ETOS", new(Conversions.EnumToString)),
        Defined("FFIX", new(Conversions.FormatReal)),
        Defined("DFIX", new(Conversions.FormatDecimal)),
        Defined("STOI", new(Conversions.StringToInteger)),
        Defined("STOF", new(Conversions.StringToReal)),
        Defined("STOD", new(Conversions.StringToDecimal)),
        Defined("STOC", new(Conversions.StringToChar)),
        Defined("STOE", new(Conversions.StringToEnum)),

        Defined("SLEN", new(StringOperators.Length)),
        Defined("SCHAR", new(StringOperators.CharAt)),
        Defined("SJOIN", new(StringOperators.Join)),
        Defined("SEQ", new(StringOperators.Equal)),
        Defined("SCMP", new(StringOperators.Compare)),
        Defined("SPART", new(StringOperators.Substring)),
        Defined("SFIND", new(StringOperators.IndexOf)),
        Defined("SSTARTS", new(StringOperators.StartsWith)),
        Defined("SENDS", new(StringOperators.EndsWith)),
        Defined("SUPPER", new(StringOperators.Upper)),
        Defined("SLOWER", new(StringOperators.Lower)),
        Defined("STRIM", new(StringOperators.Trim)),
    ];

    public static string MnemonicOf(Operation operation) =>
        (uint)operation < Operations.Length ? Operations[(int)operation].Name : "???";

    /// <summary>The operator's row for an <c>OPR</c>, and the operation's row for any other known instruction.</summary>
    public static InstructionInfo Describe(Instruction instruction) =>
        instruction.Operation == Operation.Operate ? Operators[(int)instruction.Argument] : Operations[(int)instruction.Operation];

    private static InstructionInfo Defined(string name, BuiltIn builtIn) => new(name, OperandKind.None, builtIn.Arity, 1) { BuiltIn = builtIn };

    private static InstructionInfo Plain(string name) => new(name, OperandKind.None, 0, 0);

    private static InstructionInfo Unary(string name) => new(name, OperandKind.None, 1, 1);

    private static InstructionInfo Binary(string name) => new(name, OperandKind.None, 2, 1);

    private static InstructionInfo Input(string name) => new(name, OperandKind.None, 0, 1);

    private static InstructionInfo Output(string name) => new(name, OperandKind.None, 1, 0);
}
