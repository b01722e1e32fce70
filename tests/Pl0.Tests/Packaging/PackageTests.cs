using System.IO.Compression;
using System.Text;
using System.Xml.Linq;

namespace Pl0.Tests.Packaging;

/// <summary>The packages as a user gets them. Leave these out with <c>--filter TestCategory!=Packaging</c>.</summary>
[Category("Packaging")]
[Parallelizable(ParallelScope.Self)]
public sealed class PackageTests
{
    private const string Basics = """
        144
        Error PL0011 at rules.sw 1:7, 'missing'
        1
        Rejected Compiled
        100
        Overflow
        WaitingForInput Completed
        28
        5
        6

        """;

    private const string Samples = """
        45.50 False
        tea Large Gold Small
        Large
        refused
        ask('Need help?')
        True wait(60) 95

        """;

    private static readonly string[] Names = ["Pl0.Lexing", "Pl0.Parsing", "Pl0.CodeGen", "Pl0.Machine", "Pl0.Core", "Pl0.Cli"];

    private LocalFeed _feed;

    private string Host => field ??= _feed.Build("Host", "Pl0.Core");

    [OneTimeSetUp]
    public void Pack()
    {
        _feed = new LocalFeed();
        _feed.Pack();
    }

    [OneTimeTearDown]
    public void DeleteFeed() => _feed.Dispose();

    [TestCaseSource(nameof(Names))]
    public void PackageHasReadmeLicenceDocumentationAndSymbols(string name)
    {
        var assembly = name == "Pl0.Cli" ? "tools/net10.0/any/pl0" : $"lib/net10.0/{name}";
        using ZipArchive package = _feed.Open(name, "nupkg"), symbols = _feed.Open(name, "snupkg");

        Assert.That(package.Entries.Select(entry => entry.FullName), Is.SupersetOf(["README.md", assembly + ".dll", assembly + ".xml"]));
        Assert.That(symbols.Entries.Select(entry => entry.FullName), Does.Contain(assembly + ".pdb"));
        Assert.That(Manifest(name, "license").Single().Value, Is.EqualTo("MIT"));
    }

    [TestCaseSource(nameof(Names))]
    public void PackageDoesNotNameTheFolderThatItWasBuiltIn(string name)
    {
        using ZipArchive package = _feed.Open(name, "nupkg"), symbols = _feed.Open(name, "snupkg");
        foreach (var entry in package.Entries.Concat(symbols.Entries))
        {
            using var reader = new StreamReader(entry.Open(), Encoding.Latin1);
            Assert.That(reader.ReadToEnd().Contains(Path.GetFileName(_feed.Root), StringComparison.Ordinal), Is.False, entry.FullName);
        }
    }

    [TestCase("Pl0.Lexing")]
    [TestCase("Pl0.Machine")]
    [TestCase("Pl0.Parsing", "Pl0.Lexing")]
    [TestCase("Pl0.CodeGen", "Pl0.Parsing", "Pl0.Machine")]
    [TestCase("Pl0.Core", "Pl0.Lexing", "Pl0.Parsing", "Pl0.CodeGen", "Pl0.Machine", "Microsoft.Extensions.Logging.Abstractions")]
    public void LibraryNeedsExactlyItsOwnVersionOfTheOthers(string name, params string[] needs)
    {
        var versions = Manifest(name, "dependency").ToDictionary(each => (string)each.Attribute("id"), each => (string)each.Attribute("version"));

        Assert.That(versions.Keys, Is.EquivalentTo(needs));
        Assert.That(needs.Intersect(Names).Select(need => versions[need]), Is.All.EqualTo($"[{_feed.Version}]"));
    }

    [Test]
    public void HostOutsideTheCheckoutUsesThePackage()
    {
        Assert.That(Dotnet(Host, "basics"), Is.EqualTo(Basics));
        Assert.That(Dotnet(Host, "samples"), Is.EqualTo(Samples));
        Assert.That(Dotnet(Host, "engines"), Is.EqualTo(Engines(autoLogs: "Compiled MovedToCompiledCode Finished")));
    }

    [Test]
    public void HostWorksUnderNativeAotAndStaysInTheInterpreter()
    {
        var host = _feed.PublishNative("Host", "Pl0.Core");

        Assert.That(Sdk.Run(host, _feed.Root, "basics"), Is.EqualTo(Basics));
        Assert.That(Sdk.Run(host, _feed.Root, "samples"), Is.EqualTo(Samples));
        Assert.That(Sdk.Run(host, _feed.Root, "engines"), Is.EqualTo(Engines(autoLogs: "Compiled Finished")));
    }

    [Test]
    public void RunSavedInOneProcessGoesOnInAnother()
    {
        Assert.That(Dotnet(Host, "save", "sum.pl0run"), Is.EqualTo("Paused\n"));
        Assert.That(Dotnet(Host, "restore", "sum.pl0run"), Is.EqualTo("500\nCompleted\nsum:\n333833507\n"));
    }

    [Test]
    public void MachineAloneRunsAnImage()
    {
        var script = Pl0Compiler.Default.WithFunction("twice", (long x) => 0L).Compile("var n; begin read(n); write(twice(n)) end.").ToScript();
        File.WriteAllBytes(Path.Combine(_feed.Root, "twice.pl0c"), script.ToImage());
        var program = _feed.Build("MachineOnly", "Pl0.Machine");

        Assert.That(Dotnet(program, "twice.pl0c"), Is.EqualTo("42\n"));
        Assert.That(Directory.GetFiles(Path.GetDirectoryName(program), "*.dll").Select(Path.GetFileName), Is.EquivalentTo(["MachineOnly.dll", "Pl0.Machine.dll"]));
    }

    [Test]
    public void ToolInstallsAndRuns()
    {
        var tools = Path.Combine(_feed.Root, "tools");
        Dotnet("tool", "install", "Pl0.Cli", "--version", _feed.Version, "--source", _feed.Packages, "--tool-path", tools);
        File.WriteAllText(Path.Combine(_feed.Root, "answer.pl0"), "write(6 * 7).");

        Assert.That(Sdk.Run(Sdk.Executable(tools, "pl0"), _feed.Root, "run", "answer.pl0"), Is.EqualTo("42\n"));
    }

    private static string Engines(string autoLogs) => $"""
        Auto 4000002000000
        {autoLogs}
        Textbook 4000002000000
        Interpreter 4000002000000
        Compiled 4000002000000

        """;

    private string Dotnet(params string[] arguments) => Sdk.Run(Sdk.Dotnet, _feed.Root, arguments);

    private IEnumerable<XElement> Manifest(string name, string element)
    {
        using var package = _feed.Open(name, "nupkg");
        using var manifest = package.GetEntry(name + ".nuspec").Open();
        return XDocument.Load(manifest).Descendants().Where(each => each.Name.LocalName == element);
    }
}
