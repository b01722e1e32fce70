using System.Text;

namespace Pl0.Cli.Dap;

/// <summary>
/// Collects the program's output for one event after each slice. Much output ends the slice early, so that the
/// editor gets it in small loads.
/// </summary>
internal sealed class ProgramOutput : TextWriter
{
    private const int Much = 4 * 1024;

    private readonly StringBuilder _text = new();

    /// <inheritdoc cref="ProgramInput.Slice"/>
    public CancellationTokenSource? Slice { get; set; }

    public override Encoding Encoding => Encoding.Unicode;

    public override void Write(char value)
    {
        _text.Append(value);
        if (_text.Length >= Much && !char.IsHighSurrogate(value))
            Slice!.Cancel();
    }

    public string Take()
    {
        string text = _text.ToString();
        _text.Clear();
        return text;
    }
}
