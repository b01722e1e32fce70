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

    // Text has fewer than one control character in this many.
    private const int Rare = 32;

    public static (string Text, Decoding Decoding) Decode(ReadOnlySpan<byte> bytes, Encoding? given)
    {
        Encoding? encoding = UnicodeForms.FromMark(bytes) ?? given ?? UnicodeForms.FromZeros(bytes);
        (string text, Decoding decoding) = encoding is not null ? DecodeAs(encoding, bytes)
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
