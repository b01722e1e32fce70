using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Pl0.Cli.Protocol;

/// <summary>Writes messages as <see cref="MessageReader"/> reads them. Any thread may write, and none overlap.</summary>
internal sealed class MessageWriter(Stream output)
{
    // The text goes to a program, not into a page, so letters of any script stay as they are.
    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly Lock _turn = new();

    /// <summary>Sends the value that <paramref name="write"/> writes. If that throws, nothing is sent.</summary>
    public void Write(Action<Utf8JsonWriter> write)
    {
        var body = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(body, Options))
            write(json);

        byte[] message =
            [.. Encoding.ASCII.GetBytes($"Content-Length: {body.WrittenCount}\r\n\r\n"), .. body.WrittenSpan];
        lock (_turn)
        {
            output.Write(message, 0, message.Length);
            output.Flush();
        }
    }
}
