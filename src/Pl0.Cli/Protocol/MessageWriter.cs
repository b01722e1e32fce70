using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Pl0.Cli.Protocol;

/// <summary>Writes messages as <see cref="MessageReader"/> reads them.</summary>
internal sealed class MessageWriter(Stream output)
{
    // The text goes to a program, not into a page, so letters of any script stay as they are.
    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public void Write(JsonObject message)
    {
        var body = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(body, Options))
            message.WriteTo(json);

        byte[] frame =
            [.. Encoding.ASCII.GetBytes($"Content-Length: {body.WrittenCount}\r\n\r\n"), .. body.WrittenSpan];
        output.Write(frame, 0, frame.Length);
        output.Flush();
    }
}
