using System.Text;

namespace Pl0.CodeGen.Dos;

/// <summary>The strings that the code writes, each once, as UTF-8 with DOS line ends.</summary>
internal sealed class TextTable(DosProgram program)
{
    private readonly OrderedDictionary<string, (string Label, byte[] Bytes)> _texts = new(StringComparer.Ordinal);

    /// <summary>Their bytes in all.</summary>
    public long Size { get; private set; }

    /// <summary>Gives the label and the length in bytes of one of the program's strings.</summary>
    public (string Label, int Length) Use(int index)
    {
        string text = program.PCode.Strings[index];
        if (!_texts.TryGetValue(text, out (string Label, byte[] Bytes) entry))
        {
            entry = (program.Labels.ForText(), Encoding.UTF8.GetBytes(text.Replace("\n", "\r\n", StringComparison.Ordinal)));
            _texts.Add(text, entry);
            Size += entry.Bytes.Length;
        }

        return (entry.Label, entry.Bytes.Length);
    }

    public IEnumerable<string> Lines() => _texts.Values.SelectMany(entry => NasmText.Data(entry.Bytes).Prepend(entry.Label + ":"));
}
