using System.IO.Compression;
using System.Runtime.InteropServices;
using Pl0.Tests.Support;

namespace Pl0.Tests.Packaging;

/// <summary>The packages, made once from a copy of the source, for all the tests in this folder.</summary>
[SetUpFixture]
[Parallelizable(ParallelScope.Self)]
internal sealed class LocalFeed
{
    private static readonly string[] BuildSettings = [".editorconfig", "Directory.Build.props", "Directory.Packages.props", "global.json", "nuget.config"];

    private static TemporaryFolder _folder;

    /// <summary>A version that no cache can hold.</summary>
    public static string Version { get; } = $"1.0.0-test.{DateTime.UtcNow.Ticks}";

    /// <summary>The one platform that the tool is compiled to machine code for.</summary>
    public static string Platform => RuntimeInformation.RuntimeIdentifier;

    /// <summary>The folder that holds the copy, the feed and the projects.</summary>
    public static string Root => _folder.FullName;

    public static string Packages => _folder.PathOf("feed");

    /// <summary>Packs a copy, so that the outputs of the running tests stay as they are.</summary>
    [OneTimeSetUp]
    public static void Pack()
    {
        _folder = new TemporaryFolder();
        var copy = _folder.PathOf("source");
        Copy(Repository.PathOf("src"), Path.Combine(copy, "src"));
        foreach (var file in BuildSettings)
            File.Copy(Repository.PathOf(file), Path.Combine(copy, file));

        var projects = Directory.GetFiles(copy, "*.csproj", SearchOption.AllDirectories)
            .Select(project => $"""<Project Path="{Path.GetRelativePath(copy, project)}" />""");
        File.WriteAllText(Path.Combine(copy, "Packages.slnx"), $"<Solution>{string.Concat(projects)}</Solution>");
        Sdk.Build(
            copy, "pack", "-c", "Release", "-o", Packages, $"-p:Version={Version}", $"-p:ToolPlatforms={Platform}",
            "-p:RunAnalyzers=false", "-p:NuGetAudit=false");
    }

    [OneTimeTearDown]
    public static void Delete() => _folder.Dispose();

    public static string PathOf(string package, string extension) => Path.Combine(Packages, $"{package}.{Version}.{extension}");

    public static ZipArchive Open(string package, string extension) => ZipFile.OpenRead(PathOf(package, extension));

    public static void Copy(string from, string to)
    {
        Directory.CreateDirectory(to);
        foreach (var file in new DirectoryInfo(from).GetFiles())
            file.CopyTo(Path.Combine(to, file.Name));
        foreach (var folder in new DirectoryInfo(from).GetDirectories().Where(folder => folder.Name is not ("bin" or "obj")))
            Copy(folder.FullName, Path.Combine(to, folder.Name));
    }
}
