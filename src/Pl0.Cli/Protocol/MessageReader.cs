using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace Pl0.Cli.Protocol;

/// <summary>
/// Reads messages as the language server and debug adapter protocols frame them: header lines, an empty line, and
/// <c>Content-Length</c> bytes of JSON. After a bad message it finds the next one by its header.
/// </summary>
internal sealed class MessageReader(BufferedStream input)
{
    private const string LengthHeader = "Content-Length:";
    private const int LongestBody = 256 * 1024 * 1024;
    private const int LongestLine = 1024;

    /// <summary>The length of an escape such as <c>\u00E9</c>.</summary>
    private const int EscapeLength = 6;

    /// <summary>Waits for the next message; null when the input has ended or failed, even inside one.</summary>
    public Message? Read()
    {
        try
        {
            return ReadMessage();
        }
        catch (IOException)
        {
            return null;
        }
    }

    private Message? ReadMessage()
    {
        string? length = null;
        bool hasHeader = false;
        while (ReadLine() is { } line)
        {
            if (line.Length == 0 && hasHeader)
                return length is null ? Message.Broken("the header has no Content-Length") : ReadBody(length);

            // The body of a refused message has no line break after it, so the next header starts inside a line.
            hasHeader |= line.Length > 0;
            if (line.LastIndexOf(LengthHeader, StringComparison.OrdinalIgnoreCase) is >= 0 and int start)
                length = line[(start + LengthHeader.Length)..].Trim();
        }

        return null;
    }

    // Of a long line only the end is kept, since that is where a header can be.
    private string? ReadLine()
    {
        var line = new StringBuilder();
        for (int next; (next = input.ReadByte()) != '\n'; line.Append((char)next))
        {
            if (next < 0)
                return null;
            if (line.Length == 2 * LongestLine)
                line.Remove(0, LongestLine);
        }

        return line.ToString().TrimEnd('\r');
    }

    private Message? ReadBody(string length)
    {
        if (!int.TryParse(length, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            || count > LongestBody)
            return Message.Broken($"Content-Length must be a number from 0 to {LongestBody}, not '{length}'");

        byte[] body = new byte[count];
        if (input.ReadAtLeast(body, count, throwOnEndOfStream: false) < count)
            return null;
        if (!Utf8.IsValid(body))
            return Message.Broken("the message is not UTF-8");

        ReplaceLoneSurrogates(body);
        try
        {
            return new Message(JsonElement.Parse(body), Problem: null);
        }
        catch (JsonException mistake)
        {
            return Message.Broken("the message is not JSON: " + mistake.Message);
        }
    }

    // An editor's text may hold half of a surrogate pair, on which System.Text.Json throws when the string is read.
    // U+FFFD is as long, so positions stay right.
    private static void ReplaceLoneSurrogates(Span<byte> json)
    {
        while (json.IndexOf((byte)'\\') is >= 0 and int start)
        {
            json = json[start..];
            char unit = Unescape(json);
            bool isPair = char.IsHighSurrogate(unit) && char.IsLowSurrogate(Unescape(json[EscapeLength..]));
            if (char.IsSurrogate(unit) && !isPair)
                "\\uFFFD"u8.CopyTo(json);
            json = json[Math.Min(json.Length, isPair ? 2 * EscapeLength : 2)..];
        }
    }

    private static char Unescape(ReadOnlySpan<byte> json) =>
        json.Length >= EscapeLength && json.StartsWith("\\u"u8)
        && ushort.TryParse(json[2..EscapeLength], NumberStyles.AllowHexSpecifier, provider: null, out ushort unit)
            ? (char)unit
            : '\0';
}
