using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Pl0.Cli.Commands;

/// <summary>Diagnostics as <c>pl0 check --format json</c> prints them.</summary>
internal static class DiagnosticsJson
{
    public static string Write(IEnumerable<Diagnostic> diagnostics)
    {
        var bytes = new ArrayBufferWriter<byte>();

        // The text goes to programs and people, not into a page, so quotes and letters of any script stay as they are.
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(bytes, options))
        {
            json.WriteStartArray();
            foreach (Diagnostic diagnostic in diagnostics)
            {
                json.WriteStartObject();
                json.WriteString("file", diagnostic.Location.File);
                json.WriteNumber("line", diagnostic.Location.Line);
                json.WriteNumber("column", diagnostic.Location.Column);
                json.WriteNumber("start", diagnostic.Location.Span.Start);
                json.WriteNumber("length", diagnostic.Location.Span.Length);
                json.WriteString("severity", diagnostic.Severity.ToString().ToLowerInvariant());
                json.WriteString("code", diagnostic.Code);
                json.WriteString("message", diagnostic.Message);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan) + "\n";
    }
}
