using System.Globalization;
using System.Text;

namespace Pl0.Cli.Terminal;

/// <summary>
/// Passes on text, but no flush. The library flushes before every read, in case the read waits;
/// <see cref="InputStream"/> knows when one may.
/// </summary>
internal sealed class UnflushedWriter(TextWriter writer) : TextWriter(CultureInfo.InvariantCulture)
{
    public override Encoding Encoding => writer.Encoding;

    public override void Write(char value) => writer.Write(value);

    public override void Write(string? value) => writer.Write(value);

    public override void Write(ReadOnlySpan<char> buffer) => writer.Write(buffer);
}
