using System.Text;

namespace Pl0.Playground;

/// <summary>Collects a run's output, but no more of its end than the page keeps.</summary>
internal sealed class OutputTail : TextWriter
{
    private const int Kept = 200_000;

    private readonly StringBuilder _text = new();
    private long _written;
    private long _repeated;
    private bool _isCut;

    public override Encoding Encoding => Encoding.Unicode;

    public override void Write(char value) => Write([value]);

    public override void Write(ReadOnlySpan<char> buffer)
    {
        int skipped = (int)Math.Min(_repeated, buffer.Length);
        _repeated -= skipped;
        _written += buffer.Length - skipped;
        _text.Append(buffer[skipped..]);
        if (_text.Length > 2 * Kept)
        {
            _text.Remove(0, _text.Length - Kept);
            _isCut = true;
        }
    }

    /// <summary>Expects all that has been written to be written again, and will leave it out.</summary>
    public void Rewind() => _repeated = _written;

    public (string Text, bool IsCut) Take()
    {
        (string, bool) taken = (_text.ToString(), _isCut);
        _text.Clear();
        _isCut = false;
        return taken;
    }
}
