using static System.FormattableString;

namespace Pl0.CodeGen.Dos;

internal enum OperandForm
{
    Register,
    Immediate,

    /// <summary>Memory at a label.</summary>
    Direct,

    /// <summary>Memory at a register plus a displacement.</summary>
    Indirect,
}

/// <summary>An operand of an 8086 instruction.</summary>
/// <param name="Form">Where the value is.</param>
/// <param name="Text">How NASM spells it.</param>
/// <param name="Bytes">The size of its immediate value or displacement, in the shortest encoding.</param>
internal sealed record Operand(OperandForm Form, string Text, int Bytes)
{
    public static readonly Operand Ax = Register("ax");
    public static readonly Operand Bx = Register("bx");
    public static readonly Operand Cx = Register("cx");
    public static readonly Operand Dx = Register("dx");
    public static readonly Operand Si = Register("si");
    public static readonly Operand Di = Register("di");
    public static readonly Operand Bp = Register("bp");
    public static readonly Operand Sp = Register("sp");

    /// <summary>What the program calls it, for a comment.</summary>
    public string? Meaning { get; init; }

    public bool IsMemory => Form is OperandForm.Direct or OperandForm.Indirect;

    public static Operand Number(long value) => new(OperandForm.Immediate, Invariant($"{value}"), BytesOf(value));

    public static Operand AddressOf(string label, long offset) => new(OperandForm.Immediate, Sum(label, offset), 2);

    public static Operand At(string label, long offset) => new(OperandForm.Direct, $"[{Sum(label, offset)}]", 2);

    public static Operand At(Operand register, long offset) => new(
        OperandForm.Indirect, $"[{Sum(register.Text, offset)}]", offset == 0 && register != Bp ? 0 : BytesOf(offset));

    private static Operand Register(string name) => new(OperandForm.Register, name, 0);

    private static int BytesOf(long value) => value is >= sbyte.MinValue and <= sbyte.MaxValue ? 1 : 2;

    private static string Sum(string start, long offset) => offset == 0 ? start : Invariant($"{start}{offset:+0;-0}");
}
