using static Pl0.CodeGen.Dos.Operand;

namespace Pl0.CodeGen.Dos;

/// <summary>Arithmetic in AX. Whatever can leave 16 bits is checked at once.</summary>
internal sealed class ArithmeticTranslator(DosProgram program, NasmWriter code, OperandStack stack, SourceLines lines)
{
    public void Change(string mnemonic)
    {
        stack.PopInto(Ax);
        code.Emit(mnemonic, Ax);
        stack.PushAx();
    }

    public void Combine(string mnemonic)
    {
        code.Emit(mnemonic, Ax, stack.PopPair(mayBeSwapped: mnemonic != "sub"));
        stack.PushAx();
    }

    public void Negate(int address)
    {
        if (program.Flow.IsFolded(address))
            return;

        lines.LoadRegister(address);
        Change("neg");
        code.Call("check_overflow");
    }

    public void AddOrSubtract(int address, string mnemonic)
    {
        lines.LoadRegister(address);
        Combine(mnemonic);
        code.Call("check_overflow");
    }

    public void Multiply(int address)
    {
        lines.LoadRegister(address);
        Operand factor = stack.PopPair(mayBeSwapped: true);
        code.Emit("imul", factor.IsMemory ? factor : InCx(factor));
        code.Call("check_overflow");
        stack.PushAx();
    }

    /// <summary>Calls a run-time routine that changes AX.</summary>
    public void CallUnary(int address, string routine)
    {
        lines.LoadRegister(address);
        stack.PopInto(Ax);
        code.Call(routine);
        stack.PushAx();
    }

    /// <summary>Calls a run-time routine that combines AX with CX.</summary>
    public void CallBinary(int address, string routine)
    {
        lines.LoadRegister(address);
        InCx(stack.PopPair(mayBeSwapped: false));
        code.Call(routine);
        stack.PushAx();
    }

    private Operand InCx(Operand operand)
    {
        if (operand != Cx)
            code.Emit("mov", Cx, operand);
        return Cx;
    }
}
