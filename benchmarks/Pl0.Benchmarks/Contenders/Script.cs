namespace Pl0.Benchmarks.Contenders;

/// <summary>The files under Scripts/, which are embedded in the assembly.</summary>
internal static class Script
{
    /// <summary>The text of the first of the files that exists.</summary>
    public static string Read(params string[] names)
    {
        string name = names.First(Exists);
        using var reader = new StreamReader(typeof(Script).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    public static bool Exists(string name) => typeof(Script).Assembly.GetManifestResourceInfo(name) is not null;
}
