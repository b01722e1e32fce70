using System.Text;
using System.Text.Unicode;

namespace Pl0.Lexing;

/// <summary>How well a file's bytes could be turned into text.</summary>
internal enum Decoding
{
    Exact,

    /// <summary>The encoding is known, and U+FFFD stands for bytes that are not valid in it.</summary>
    Lossy,

    /// <summary>The file is in some legacy code page, and each character stands for the byte with its number.</summary>
    UnknownCodePage,

    /// <summary>The file is no text at all.</summary>
    Binary,
}

/// <summary>Works out how a file was saved.</summary>
internal static class SourceDecoder
{
    private const byte ControlZ = 0x1A;

    // Text has fewer than one control character in this many, and UTF-16 source has more than one ASCII character in as
    // many.
    private const int Rare = 32;

    private static readonly Encoding BigEndianUtf32 = new UTF32Encoding(bigEndian: true, byteOrderMark: true);

    // The mark of little-endian UTF-32 starts with that of UTF-16, so it comes first.
    private static readonly Encoding[] Marked =
        [Encoding.UTF32, BigEndianUtf32, Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];

    public static (string Text, Decoding Decoding) Decode(ReadOnlySpan<byte> bytes, Encoding? given)
    {
        (string text, Decoding decoding) =
            (FromMark(bytes) ?? given ?? FromZeros(bytes)) is { } encoding ? DecodeAs(encoding, bytes)
            : Utf8.IsValid(bytes) ? (Encoding.UTF8.GetString(bytes), Decoding.Exact)
            : (Encoding.Latin1.GetString(bytes), Decoding.UnknownCodePage);
        return IsBinary(text) ? ("", Decoding.Binary) : (text, decoding);
    }

    private static (string, Decoding) DecodeAs(Encoding encoding, ReadOnlySpan<byte> bytes)
    {
        // A DOS tool appends Ctrl-Z as one byte, whatever the width of the characters before it.
        if (bytes is [.., ControlZ] && bytes.Length % 2 == 1 && encoding is UnicodeEncoding or UTF32Encoding)
            bytes = bytes[..^1];

        var lenient = (Encoding)encoding.Clone();
        lenient.DecoderFallback = new DecoderReplacementFallback("\uFFFD");
        string text = lenient.GetString(bytes);
        return (text, text.Contains('\uFFFD') ? Decoding.Lossy : Decoding.Exact);
    }

    private static Encoding? FromMark(ReadOnlySpan<byte> bytes)
    {
        foreach (Encoding encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
                return encoding;
        }

        return null;
    }

    /// <summary>Every program has ASCII in it, which UTF-16 and UTF-32 pad with zero bytes on one side.</summary>
    private static Encoding? FromZeros(ReadOnlySpan<byte> bytes)
    {
        if (!bytes.Contains((byte)0))
            return null;
        if (IsUtf32(bytes, top: 3, plane: 2))
            return Encoding.UTF32;
        if (IsUtf32(bytes, top: 0, plane: 1))
            return BigEndianUtf32;

        int little = 0, big = 0;
        for (int i = 0; i + 1 < bytes.Length; i += 2)
        {
            little += bytes[i + 1] == 0 && IsAsciiText(bytes[i]) ? 1 : 0;
            big += bytes[i] == 0 && IsAsciiText(bytes[i + 1]) ? 1 : 0;
        }

        // One such pair in a longer file is a stray zero in 8-bit text. But a program ends in ASCII, however long its
        // comments in another script.
        int units = bytes.Length / 2, ascii = Math.Max(little, big);
        bool endsWide = bytes is [.., > 0, 0, > 0, 0] or [.., 0, > 0, 0, > 0];
        if (ascii < Math.Min(units, 2) || (ascii < units / Rare && !endsWide) || ascii == 0)
            return null;
        return little >= big ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    private static bool IsUtf32(ReadOnlySpan<byte> bytes, int top, int plane)
    {
        for (int i = 0; i + 3 < bytes.Length; i += 4)
        {
            if (bytes[i + top] != 0 || bytes[i + plane] > 0x10)
                return false;
        }

        return bytes.Length >= 4;
    }

    private static bool IsAsciiText(byte value) =>
        value is (>= (byte)' ' and < 0x7F) or (>= (byte)'\t' and <= (byte)'\r');

    private static bool IsBinary(ReadOnlySpan<char> text)
    {
        // Zeros at the end are padding, unless there is nothing else.
        if (text.TrimEnd('\0') is { IsEmpty: false } content)
            text = content;

        int controls = 0;
        ReadOnlySpan<char> sample = text[..Math.Min(text.Length, 4096)];
        foreach (char c in sample)
            controls += c is < '\t' or (> '\r' and < ' ' and not (char)ControlZ and not '\e') ? 1 : 0;
        return controls > 1 && controls > sample.Length / Rare;
    }
}
