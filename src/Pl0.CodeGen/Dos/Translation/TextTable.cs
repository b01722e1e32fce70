using System.Text;

namespace Pl0.CodeGen.Dos;

/// <summary>The strings that the code writes, each once, as UTF-8 with DOS line ends.</summary>
internal sealed class TextTable(DosProgram program)
{
    private readonly OrderedDictionary<string, (string Label, byte[] Bytes)> _texts = new(StringComparer.Ordinal);

    /// <summary>Their bytes in all.</summary>
    public long Size { get; private set; }

    /// <summary>Emits the code that writes a string.</summary>
    public void Write(string text, NasmWriter code)
    {
        if (!_texts.TryGetValue(text, out (string Label, byte[] Bytes) entry))
        {
            byte[] bytes = Encoding.UTF8.GetBytes(text.Replace("\n", "\r\n", StringComparison.Ordinal));
            entry = (program.Labels.ForText(), bytes);
            _texts.Add(text, entry);
            Size += entry.Bytes.Length;
        }

        code.Emit("mov", Operand.Si, Operand.AddressOf(entry.Label, 0));
        code.Emit("mov", Operand.Cx, Operand.Number(entry.Bytes.Length));
        code.Call("write_text");
    }

    public IEnumerable<string> Lines() =>
        _texts.Values.SelectMany(entry => NasmText.Data(entry.Bytes).Prepend(entry.Label + ":"));
}
