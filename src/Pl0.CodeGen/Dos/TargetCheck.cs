using Pl0.Lexing;
using Pl0.Machine;

namespace Pl0.CodeGen.Dos;

/// <summary>Finds what the 8086 target does not have: reals, host functions and constants beyond 16 bits. It reports each thing once.</summary>
internal sealed class TargetCheck(DosProgram program, SourceText? source, DosDiagnostics diagnostics)
{
    private readonly HashSet<(FrameMap, Slot)> _reportedVariables = [];
    private readonly HashSet<long> _reportedImports = [];
    private readonly HashSet<(string, long)> _reportedConstants = [];
    private readonly HashSet<int> _linesWithReals = [];

    private SourceMap Map => program.PCode.Map;

    public void Run()
    {
        int[] addresses = [.. program.Frames.SelectMany(frame => program.Flow.BodyOf(frame.Routine)).OrderBy(address => Map.Spans[address].Start)];
        foreach (int address in addresses.TakeWhile(_ => !diagnostics.IsFull))
            Check(address, program.Code[address]);

        // The p-code does not say where a variable is declared, so one that is never used is reported at its block.
        foreach (FrameMap frame in program.Frames)
        {
            foreach (Slot slot in frame.Slots)
                CheckVariable(frame.Routine.Body, frame, slot);
        }

        // What takes a real merely follows from what made it. Only a listing can take one that nothing made.
        foreach (int address in addresses.Where(address => MakesReal(program.Code[address])))
            ReportReal(address);
        if (!diagnostics.HasErrors)
        {
            foreach (int address in addresses.Where(address => TakesReal(program.Code[address])))
                ReportReal(address);
        }
    }

    private static bool MakesReal(Instruction instruction) => instruction is { Operation: Operation.LoadReal }
        or { Operation: Operation.Operate, Operator: Operator.ToReal or Operator.ToExactReal or Operator.ReadReal };

    private static bool TakesReal(Instruction instruction) => instruction is
    {
        Operation: Operation.Operate,
        Operator: (>= Operator.NegateReal and <= Operator.LessOrEqualReal) or Operator.ToInteger or Operator.WriteReal,
    };

    private void Check(int address, Instruction instruction)
    {
        switch (instruction.Operation)
        {
            case Operation.Literal when program.Flow.ValueOf(address) is (< short.MinValue or > short.MaxValue) and long value:
                if (_reportedConstants.Add((IdentityOfConstant(address), instruction.Argument)))
                    diagnostics.WideConstant(address, value);
                break;

            case Operation.CallHost when _reportedImports.Add(instruction.Argument):
                diagnostics.HostFunction(address, program.PCode.Imports[instruction.Argument].Name);
                break;

            case Operation.Load or Operation.Store or Operation.LoadAddress:
                FrameMap frame = program.Frames[program.FrameAt(address).Routine.Ancestor(instruction.Level).Index];
                CheckVariable(address, frame, frame.SlotOf((int)instruction.Argument));
                break;
        }
    }

    /// <summary>A named constant is one mistake however often it is used, and each number is a mistake of its own.</summary>
    private string IdentityOfConstant(int address)
    {
        CodeSpan span = Map.Spans[address];
        string text = source?.Text.Substring(span.Start, span.Length) ?? "";
        bool isName = text is [not (>= '0' and <= '9'), ..] && text.All(c => char.IsLetterOrDigit(c) || c == '_');
        return isName ? text : Map.Locate(address).ToString();
    }

    private void CheckVariable(int address, FrameMap frame, Slot slot)
    {
        if (!slot.IsReal)
            return;

        _linesWithReals.Add(Map.LineOf(address));
        if (_reportedVariables.Add((frame, slot)))
            diagnostics.RealVariable(address, slot.Name);
    }

    private void ReportReal(int address)
    {
        if (_linesWithReals.Add(Map.LineOf(address)))
            diagnostics.RealValue(address);
    }
}
