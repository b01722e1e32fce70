using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Pl0.Lexing;

namespace Pl0.Cli.Terminal;

/// <summary>
/// A program's input as text, however it was saved. The input may be a conversation, so it is judged by the bytes that
/// have arrived, and no read waits for more than its own character.
/// </summary>
/// <param name="stream">The bytes.</param>
/// <param name="named">What <c>--encoding</c> names. A code page holds for input that is no Unicode.</param>
/// <param name="warn">Is told when the program reaches bytes whose code page has to be guessed.</param>
internal sealed class InputReader(Stream stream, Encoding? named, Action<string> warn) : TextReader
{
    private const int BufferSize = 16 * 1024;
    private const int LongestUnit = 4;

    private readonly byte[] _bytes = new byte[BufferSize];

    // A decoder may hold the start of a character from the last buffer.
    private readonly char[] _chars = new char[BufferSize + LongestUnit];
    private Memory<byte> _undecoded;
    private int _next;
    private int _end;
    private bool _hasStarted;

    /// <summary>Null while the input is UTF-8.</summary>
    private Decoder? _decoder;

    public override int Peek() => _next < _end || Fill() ? _chars[_next] : -1;

    public override int Read() => _next < _end || Fill() ? _chars[_next++] : -1;

    /// <summary>Drops what has arrived but has not been read.</summary>
    public void Discard() => (_next, _undecoded) = (_end, default);

    private static bool IsUndecided(ReadOnlySpan<byte> start) =>
        start.Length < LongestUnit && (start.Contains((byte)0) || start is [0xFE or 0xFF, ..]);

    // One word of another script may have no ASCII but its line end.
    private static Encoding? FromLineEnd(ReadOnlySpan<byte> bytes) => bytes switch
    {
        _ when bytes.Length % 2 == 1 => null,
        [.. var line, (byte)'\n' or (byte)'\r', 0] when !IsPlain(line) => Encoding.Unicode,
        [.. var line, 0, (byte)'\n' or (byte)'\r'] when !IsPlain(line) => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static bool IsPlain(ReadOnlySpan<byte> bytes) => bytes.ToArray().All(UnicodeForms.IsAsciiText);

    private bool Fill()
    {
        bool hasEnded = !_hasStarted && !Start();
        while (true)
        {
            (_next, _end) = (0, Decode(hasEnded));
            if (_end > 0 || hasEnded)
                return _end > 0;
            hasEnded = !Receive();
        }
    }

    /// <summary>Finds the form of Unicode from the first bytes, and tells whether more may follow them.</summary>
    private bool Start()
    {
        bool isOpen;
        do
            isOpen = Receive();
        while (isOpen && IsUndecided(_undecoded.Span));

        _hasStarted = true;
        ReadOnlySpan<byte> start = _undecoded.Span;
        Encoding? marked = UnicodeForms.FromMark(start);
        if ((marked ?? UnicodeForms.FromZeros(start) ?? FromLineEnd(start)) is { } form and not UTF8Encoding)
            _decoder = form.GetDecoder();
        _undecoded = _undecoded[(marked?.Preamble.Length ?? 0)..];
        return isOpen;
    }

    private bool Receive()
    {
        int kept = _undecoded.Length;
        _undecoded.CopyTo(_bytes);
        _undecoded = _bytes.AsMemory(0, kept);
        int count = stream.Read(_bytes, kept, _bytes.Length - kept);
        _undecoded = _bytes.AsMemory(0, kept + count);
        return count > 0;
    }

    private int Decode(bool hasEnded)
    {
        ReadOnlySpan<byte> bytes = _undecoded.Span;
        if (_decoder is not null)
        {
            // It is never flushed, which drops the one byte of Ctrl-Z that a DOS tool appends to wide text.
            _undecoded = default;
            return _decoder.GetChars(bytes, _chars, flush: false);
        }

        OperationStatus status = Utf8.ToUtf16(
            bytes, _chars, out int used, out int count, replaceInvalidSequences: false, isFinalBlock: hasEnded);

        // ASCII is the same in any code page, and the program may read no further.
        if (status == OperationStatus.InvalidData && (used = count = bytes.IndexOfAnyExceptInRange<byte>(0, 0x7F)) == 0)
        {
            _decoder = ChooseCodePage().GetDecoder();
            return Decode(hasEnded);
        }

        _undecoded = _undecoded[used..];
        return count;
    }

    private Encoding ChooseCodePage()
    {
        if (named is not (null or UTF8Encoding or UnicodeEncoding or UTF32Encoding))
            return named;
        warn("the input is not Unicode, and is read as Windows-1252; "
            + "save it as UTF-8, or name its encoding with --encoding NAME");
        return CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    }
}
