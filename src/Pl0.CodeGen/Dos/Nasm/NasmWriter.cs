using System.Text;
using static System.FormattableString;

namespace Pl0.CodeGen.Dos;

/// <summary>Collects lines of NASM source, and knows the size of the machine code that they stand for.</summary>
internal sealed class NasmWriter
{
    /// <summary>
    /// Each pass shortens the jumps that the one before brought within reach. The code is right after any number of
    /// them.
    /// </summary>
    private const int ShorteningPasses = 4;

    private readonly List<Line> _lines = [];
    private readonly Dictionary<string, int> _labelLines = new(StringComparer.Ordinal);

    /// <summary>The bytes so far if every jump turns out to be short.</summary>
    public int LeastSize { get; private set; }

    public void Emit(string mnemonic) => Add(NasmText.Line(mnemonic, "", null), InstructionSize.Of(mnemonic));

    public void Emit(string mnemonic, Operand operand) =>
        Add(NasmText.Line(mnemonic, Sized(operand), operand.Meaning), InstructionSize.Of(mnemonic, operand));

    public void Emit(string mnemonic, Operand target, Operand source)
    {
        string first = source.Form == OperandForm.Immediate ? Sized(target) : target.Text;
        Add(NasmText.Line(mnemonic, $"{first}, {source.Text}", target.Meaning ?? source.Meaning),
            InstructionSize.Of(mnemonic, target, source));
    }

    public void Call(string label) => Add(NasmText.Line("call", label, null), InstructionSize.Call);

    /// <summary>Jumps to a label that is not this writer's.</summary>
    public void JumpAway(string label) => Add(NasmText.Line("jmp", "near " + label, null), InstructionSize.NearJump);

    /// <summary>Jumps to one of this writer's labels: always, or when a condition holds.</summary>
    public void Jump(string label, Condition? condition)
    {
        _lines.Add(new JumpLine(label, condition));
        LeastSize += InstructionSize.ShortJump;
    }

    /// <summary>Counts CX down, and jumps to a label just above unless it has reached zero.</summary>
    public void Loop(string label) => Add(NasmText.Line("loop", label, null), InstructionSize.ShortJump);

    public void Label(string label)
    {
        _labelLines[label] = _lines.Count;
        Add(label + ":", 0);
    }

    public void Comment(string text) => Add(NasmText.Comment(text), 0);

    public void BlankLine() => Add("", 0);

    /// <summary>Chooses the form of each jump, and gives the text and its exact size in bytes.</summary>
    public (string Text, int Size) Finish()
    {
        for (int pass = 0; pass < ShorteningPasses; pass++)
            ShortenJumps();

        var text = new StringBuilder();
        foreach (Line line in _lines)
            text.Append(line.Text).Append('\n');
        return (text.ToString(), _lines.Sum(line => line.Size));
    }

    private static string Sized(Operand operand) => operand.IsMemory ? "word " + operand.Text : operand.Text;

    private void Add(string text, int size)
    {
        _lines.Add(new FixedLine(text, size));
        LeastSize += size;
    }

    // Jumps start long. Shortening one only brings labels nearer, so a jump that is within reach stays so.
    private void ShortenJumps()
    {
        int[] offsets = new int[_lines.Count + 1];
        for (int i = 0; i < _lines.Count; i++)
            offsets[i + 1] = offsets[i] + _lines[i].Size;

        for (int i = 0; i < _lines.Count; i++)
        {
            if (_lines[i] is JumpLine jump
                && offsets[_labelLines[jump.Label]] - offsets[i + 1] is >= sbyte.MinValue and <= sbyte.MaxValue)
                jump.IsShort = true;
        }
    }

    private abstract class Line
    {
        public abstract string Text { get; }

        public abstract int Size { get; }
    }

    private sealed class FixedLine(string text, int size) : Line
    {
        public override string Text => text;

        public override int Size => size;
    }

    /// <summary>
    /// An 8086's conditional jumps are all short, so a long one is the opposite jump over a near <c>jmp</c>.
    /// </summary>
    private sealed class JumpLine(string label, Condition? condition) : Line
    {
        public string Label => label;

        public bool IsShort { get; set; }

        public override int Size =>
            IsShort
                ? InstructionSize.ShortJump
                : InstructionSize.NearJump + (condition is null ? 0 : InstructionSize.ShortJump);

        public override string Text => (IsShort, condition) switch
        {
            (true, _) => NasmText.Line(condition?.JumpIfTrue ?? "jmp", "short " + label, null),
            (false, null) => NearJump,
            (false, _) => NasmText.Line(condition.JumpIfFalse, Invariant($"short $+{Size}"), "over the next jump")
                + "\n" + NearJump,
        };

        private string NearJump => NasmText.Line("jmp", "near " + label, null);
    }
}
