using System.Globalization;
using System.Text.RegularExpressions;
using Pl0.Tests.Support;

namespace Pl0.Tests.Languages;

/// <summary>
/// A <c>.test</c> file under <c>Programs</c>, in a folder whose name starts with its language. It holds a program and then sections,
/// each under a line <c>-- name --</c>. Where a section is left out, the program must produce nothing of that sort.
/// <list type="bullet">
/// <item><c>options</c>: <c>strict</c>, or <c>max-steps=N</c>.</item>
/// <item><c>input</c> and <c>output</c>: the text that it reads and writes.</item>
/// <item><c>reports</c>: each diagnostic, as "line severity code". <c>fault</c>: "line kind".</item>
/// <item><c>messages</c>: the whole text of those, which may be reworded while they may not.</item>
/// <item><c>globals</c> and <c>listing</c>: checked only where they are given.</item>
/// </list>
/// </summary>
internal sealed partial class ProgramFile
{
    private static readonly string Folder = Repository.PathOf("tests", "Pl0.Tests", "Languages", "Programs");

    private static readonly string[] SectionNames = ["options", "input", "output", "reports", "fault", "messages", "globals", "listing"];

    private readonly Dictionary<string, string> _sections = [];

    public ProgramFile(string name)
    {
        var parts = Heading().Split(File.ReadAllText(Path.Combine(Folder, name + ".test")).ReplaceLineEndings("\n"));
        Source = parts[0];
        FileName = "test." + name.Split('/', '-')[0];
        for (int i = 1; i < parts.Length; i += 2)
        {
            Assert.That(SectionNames, Does.Contain(parts[i]));
            _sections.Add(parts[i], parts[i + 1]);
        }
    }

    public static IEnumerable<string> Names => Directory.EnumerateFiles(Folder, "*.test", SearchOption.AllDirectories)
        .Select(path => Path.ChangeExtension(Path.GetRelativePath(Folder, path), null).Replace('\\', '/')).Order(StringComparer.Ordinal);

    public static IEnumerable<string> NamesThatCompile => Names.Where(name => new ProgramFile(name).Compiles);

    public string Source { get; }

    public string FileName { get; }

    public bool Compiles => !this["reports"].Contains("error", StringComparison.Ordinal);

    public Pl0Compiler Compiler => this["options"] == "strict\n" ? Pl0Compiler.Default.WithWarningsAsErrors() : Pl0Compiler.Default;

    public RunLimits Limits => this["options"].Split('=') is ["max-steps", var steps]
        ? RunLimits.Default with { MaxSteps = long.Parse(steps, CultureInfo.InvariantCulture) }
        : RunLimits.Default;

    public string this[string section] => _sections.GetValueOrDefault(section, "");

    public bool Has(string section) => _sections.ContainsKey(section);

    [GeneratedRegex(@"^-- (\w+) --\n", RegexOptions.Multiline)]
    private static partial Regex Heading();
}
