using System.Diagnostics;
using System.Runtime.InteropServices;
using Pl0.Tests.Support;

namespace Pl0.Tests.Packaging;

/// <summary>Runs the .NET SDK that runs the tests, and the programs that it builds.</summary>
internal static class Sdk
{
    private static readonly string Root = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));

    // How the names of variables begin that the test run's own MSBuild, or .ci/run, leaves in the environment.
    private static readonly string[] OwnBuildSettings = ["MSBuild", "Pl0NewestTargetOnly", "Optimize"];
    private static readonly string[] RuntimeSettings = ["DOTNET_Tiered", "DOTNET_TC_", "DOTNET_GC", "DOTNET_EnableWriteXorExecute"];

    public static string Dotnet { get; } = Executable(Root, "dotnet");

    public static string Executable(string folder, string name) => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name);

    /// <summary>Runs an MSBuild command that must succeed with no warning.</summary>
    public static void Build(string folder, params string[] arguments)
    {
        var build = TryBuild(folder, [.. arguments, "-warnaserror"]);
        Assert.That(build.ExitCode, Is.Zero, $"dotnet {string.Join(' ', arguments)}\n{build.Output}{build.Errors}");
    }

    /// <summary>Starts no further node of MSBuild, which would stay and hold the output pipe open.</summary>
    public static ChildProcess TryBuild(string folder, params string[] arguments) =>
        ChildProcess.Run(StartInfo(Dotnet, folder, [.. arguments, "-m:1"], OwnBuildSettings));

    /// <summary>Runs a program that must succeed, and gives its output.</summary>
    public static string Run(string program, string folder, params string[] arguments)
    {
        var process = ChildProcess.Run(AsAUser(program, folder, arguments));
        Assert.That(process.ExitCode, Is.Zero, $"{program} {string.Join(' ', arguments)}\n{process.Output}{process.Errors}");
        return process.Output.ReplaceLineEndings("\n");
    }

    /// <summary>Starts a program with the runtime's default settings, whatever the tests themselves run with.</summary>
    public static ProcessStartInfo AsAUser(string program, string folder, string[] arguments) =>
        StartInfo(program, folder, arguments, [.. OwnBuildSettings, .. RuntimeSettings]);

    private static ProcessStartInfo StartInfo(string program, string folder, string[] arguments, string[] unset)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder };
        foreach (var name in start.Environment.Keys.ToList())
        {
            if (unset.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)))
                start.Environment.Remove(name);
        }

        start.Environment["DOTNET_ROOT"] = Root;
        start.Environment["DOTNET_NOLOGO"] = "1";
        return start;
    }
}
