namespace Pl0.Tracing;

/// <summary>Puts the files of the <c>Page</c> folder and a recording together as one page.</summary>
internal static class TracePage
{
    public static void Write(string recording, TextWriter writer)
    {
        // Only the template is split at its {{names}}, so nothing that is put in can be taken for one.
        string[] parts = Read("trace.html").Split(["{{", "}}"], StringSplitOptions.None);
        for (int i = 0; i < parts.Length; i++)
            writer.Write(i % 2 == 0 ? parts[i] : parts[i] == "recording" ? recording : Read(parts[i]));
    }

    // The scripts are modules, which the page joins into one. So they must not import each other there.
    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(TracePage).Assembly.GetManifestResourceStream(name)!);
        string[] lines = reader.ReadToEnd().Split('\n');
        return string.Join('\n', lines.Where(line => !line.StartsWith("import ", StringComparison.Ordinal)));
    }
}
