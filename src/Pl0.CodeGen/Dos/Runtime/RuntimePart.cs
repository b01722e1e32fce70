namespace Pl0.CodeGen.Dos;

/// <summary>A file of run-time routines, embedded in this assembly.</summary>
/// <param name="FileName">Its name in this folder.</param>
/// <param name="Size">The bytes that NASM makes of it. The tests compare it with every program that they assemble.</param>
internal sealed record RuntimePart(string FileName, int Size)
{
    public static RuntimePart Core { get; } = new("core.asm", 419);

    /// <summary>Only programs that read get this part.</summary>
    public static RuntimePart Input { get; } = new("input.asm", 464);

    /// <summary>Only programs that show their globals get this part.</summary>
    public static RuntimePart Globals { get; } = new("globals.asm", 34);

    public string ReadText()
    {
        using var reader = new StreamReader(typeof(RuntimePart).Assembly.GetManifestResourceStream(FileName)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
