using Pl0.Lexing;
using Pl0.Machine;
using static System.FormattableString;

namespace Pl0.CodeGen.Dos;

/// <summary>Puts the assembly file together: the routines, the strings, the run-time routines and the global variables.</summary>
internal sealed class ProgramWriter(DosProgram program, SourceText? source, DosDiagnostics diagnostics)
{
    private readonly NasmWriter _code = new();
    private readonly TextTable _texts = new(program);

    private readonly RuntimePart[] _runtime = program.Code.Any(Reads) ? [RuntimePart.Core, RuntimePart.Input] : [RuntimePart.Core];

    /// <summary>Gives the text, or reports what is too large and gives null.</summary>
    public string? Write()
    {
        int lastAddress = TranslateRoutines();
        (string code, int codeSize) = _code.Finish();
        long fileSize = FileSize(codeSize);

        // When both would fit alone, the larger of code and data is the one to cut.
        long dataBytes = Segment.DataBytes(program);
        if (fileSize + dataBytes > Segment.Capacity && fileSize > dataBytes)
            diagnostics.CodeTooLarge(lastAddress, Segment.Capacity - dataBytes);
        else
            Segment.CheckData(program, fileSize, diagnostics);
        if (diagnostics.HasErrors)
            return null;

        IEnumerable<string> lines = [.. Header(fileSize), code, .. Strings(), .. _runtime.Select(part => part.ReadText()), .. Globals()];
        return string.Join('\n', lines) + "\n";
    }

    private static bool Reads(Instruction instruction) =>
        instruction is { Operation: Operation.Operate, Operator: Operator.Read or Operator.ReadBoolean };

    private long FileSize(int codeSize) => codeSize + _texts.Size + _runtime.Sum(part => part.Size);

    /// <summary>Gives the address of the last instruction that was translated, which is the first that did not fit if there is one.</summary>
    private int TranslateRoutines()
    {
        var lines = new SourceLines(program.PCode.Map, source, _code);
        int lastAddress = 0;
        foreach (FrameMap frame in program.Frames)
        {
            var translator = new RoutineTranslator(program, frame, _code, lines, _texts);
            translator.Enter();
            foreach (int address in program.Flow.BodyOf(frame.Routine))
            {
                translator.Translate(address);
                lastAddress = address;
                if (FileSize(_code.LeastSize) > Segment.Capacity)
                    return lastAddress;
            }
        }

        return lastAddress;
    }

    private IEnumerable<string> Header(long fileSize) =>
    [
        NasmText.Comment(program.PCode.Map.File),
        NasmText.Comment(Invariant($"Compiled by Pl0.Core for DOS. nasm -f bin makes a .COM file of {fileSize} bytes from it.")),
        "",
        NasmText.Line("cpu", "8086", null),
        NasmText.Line("org", "100h", null),
    ];

    private IEnumerable<string> Strings() => _texts.Lines().Any() ? [NasmText.Comment("---- Strings ----"), .. _texts.Lines(), ""] : [];

    private IEnumerable<string> Globals()
    {
        yield return NasmText.Comment("---- Global variables, which take no room in the file ----");
        yield return NasmText.Line("section", ".bss align=2", null);
        foreach (Slot slot in program.Main.Slots)
        {
            yield return slot.Label + ":";
            yield return NasmText.Line("resw", Invariant($"{slot.Cells}"), slot.Name);
        }

        yield return "";
        yield return NasmText.Line("resb", Invariant($"{Segment.Reserve}"), "stack for the run-time routines, DOS and interrupts");
        yield return Segment.StackLimit + ":";
    }
}
