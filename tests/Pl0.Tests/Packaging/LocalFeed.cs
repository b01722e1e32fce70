using System.IO.Compression;
using Pl0.Tests.Support;

namespace Pl0.Tests.Packaging;

/// <summary>The packages, freshly made from a copy of the source, and projects outside the checkout that use them.</summary>
internal sealed class LocalFeed : IDisposable
{
    private static readonly string[] BuildSettings = [".editorconfig", "Directory.Build.props", "Directory.Packages.props", "global.json", "nuget.config"];

    private readonly TemporaryFolder _folder = new();

    /// <summary>A version that no cache can hold.</summary>
    public string Version { get; } = $"1.0.0-test.{DateTime.UtcNow.Ticks}";

    /// <summary>The folder that holds the copy, the feed and the projects.</summary>
    public string Root => _folder.FullName;

    public string Packages => _folder.PathOf("feed");

    private string SharedPackages => field ??= Sdk.Run(Sdk.Dotnet, Root, "nuget", "locals", "global-packages", "--list").Split(':', 2)[1].Trim();

    /// <summary>Packs a copy, so that the outputs of the running tests stay as they are.</summary>
    public void Pack()
    {
        var copy = _folder.PathOf("source");
        Copy(Repository.PathOf("src"), Path.Combine(copy, "src"));
        foreach (var file in BuildSettings)
            File.Copy(Repository.PathOf(file), Path.Combine(copy, file));

        var projects = Directory.GetFiles(copy, "*.csproj", SearchOption.AllDirectories)
            .Select(project => $"""<Project Path="{Path.GetRelativePath(copy, project)}" />""");
        File.WriteAllText(Path.Combine(copy, "Packages.slnx"), $"<Solution>{string.Concat(projects)}</Solution>");
        Sdk.Build(copy, "pack", "-c", "Release", "-o", Packages, $"-p:Version={Version}", "-p:RunAnalyzers=false", "-p:NuGetAudit=false");
    }

    public ZipArchive Open(string package, string extension) => ZipFile.OpenRead(Path.Combine(Packages, $"{package}.{Version}.{extension}"));

    /// <summary>Builds one of the programs under <c>Consumers</c> against a package, and gives the path of its assembly.</summary>
    public string Build(string program, string package)
    {
        var project = CreateProject(program, program, package);
        Sdk.Build(project, "build", "-o", "out", "-p:UseAppHost=false");
        return Path.Combine(project, "out", program + ".dll");
    }

    /// <summary>Publishes a program with Native AOT, and gives the path of the executable. Any library code that is unsafe there is an error.</summary>
    public string PublishNative(string program, string package)
    {
        FetchNativeToolchain();
        var project = CreateProject("Native" + program, program, package);
        Sdk.Build(project, "publish", "-o", "out", "-p:PublishAot=true", "-p:TrimmerSingleWarn=false", "-p:StripSymbols=false");
        return Sdk.Executable(Path.Combine(project, "out"), program);
    }

    public void Dispose() => _folder.Dispose();

    private static void Copy(string from, string to)
    {
        Directory.CreateDirectory(to);
        foreach (var file in new DirectoryInfo(from).GetFiles())
            file.CopyTo(Path.Combine(to, file.Name));
        foreach (var folder in new DirectoryInfo(from).GetDirectories().Where(folder => folder.Name is not ("bin" or "obj")))
            Copy(folder.FullName, Path.Combine(to, folder.Name));
    }

    // Our packages come from the feed into a folder that is thrown away. All others are already in the shared folder, which is only read.
    private string CreateProject(string name, string program, string package)
    {
        var folder = _folder.PathOf(name);
        Copy(Repository.PathOf("tests", "Pl0.Tests", "Packaging", "Consumers", program), folder);
        File.WriteAllText(Path.Combine(folder, program + ".csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <RestoreSources>{Packages}</RestoreSources>
                <RestorePackagesPath>{_folder.PathOf("packages")}</RestorePackagesPath>
                <RestoreFallbackFolders>{SharedPackages}</RestoreFallbackFolders>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="{package}" Version="{Version}" />
              </ItemGroup>
            </Project>
            """);
        return folder;
    }

    // Restoring an empty project puts the ahead-of-time compiler in the shared folder, so that it is downloaded once.
    private void FetchNativeToolchain()
    {
        if (OperatingSystem.IsWindows())
            ExternalTool.Require("cl");
        else
            ExternalTool.Require("clang");

        var folder = Directory.CreateDirectory(_folder.PathOf("Toolchain")).FullName;
        File.WriteAllText(Path.Combine(folder, "Toolchain.csproj"), """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <PublishAot>true</PublishAot>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
            </Project>
            """);
        if (Sdk.TryRun(Sdk.Dotnet, folder, "restore", "--use-current-runtime", "--disable-build-servers") is { ExitCode: not 0 } restore)
            ExternalTool.Skip($"the Native AOT compiler could not be restored:\n{restore.Output}");
    }
}
