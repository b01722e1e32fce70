using System.Text;

namespace Pl0.Lexing;

/// <summary>Tells the forms of Unicode apart. The tool compiles this file too, for a program's input.</summary>
internal static class UnicodeForms
{
    // UTF-16 source has more than one ASCII character in this many.
    private const int Rare = 32;

    private static readonly Encoding BigEndianUtf32 = new UTF32Encoding(bigEndian: true, byteOrderMark: true);

    // The mark of little-endian UTF-32 starts with that of UTF-16, so it comes first.
    private static readonly Encoding[] Marked =
        [Encoding.UTF32, BigEndianUtf32, Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];

    public static Encoding? FromMark(ReadOnlySpan<byte> bytes)
    {
        foreach (Encoding encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
                return encoding;
        }

        return null;
    }

    /// <summary>Every program has ASCII in it, which UTF-16 and UTF-32 pad with zero bytes on one side.</summary>
    public static Encoding? FromZeros(ReadOnlySpan<byte> bytes)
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
        // In UTF-16, a digit and a line end look like one character of a high plane. No text has only those.
        bool hasFirstPlane = false;
        for (int i = 0; i + 3 < bytes.Length; i += 4)
        {
            if (bytes[i + top] != 0 || bytes[i + plane] > 0x10)
                return false;
            hasFirstPlane |= bytes[i + plane] == 0;
        }

        return hasFirstPlane;
    }

    public static bool IsAsciiText(byte value) =>
        value is (>= (byte)' ' and < 0x7F) or (>= (byte)'\t' and <= (byte)'\r');
}
