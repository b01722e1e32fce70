using System.Diagnostics;
using System.Runtime.InteropServices;
using Pl0.Tests.Support;

namespace Pl0.Tests.Packaging;

/// <summary>Runs the .NET SDK that runs the tests, and the programs that it builds.</summary>
internal static class Sdk
{
    private static readonly string Root = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));

    public static string Dotnet { get; } = Executable(Root, "dotnet");

    public static string Executable(string folder, string name) => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name);

    /// <summary>Runs an MSBuild command that must succeed with no warning. It starts no further node, which would stay and hold the output pipe open.</summary>
    public static void Build(string folder, params string[] arguments) =>
        Run(Dotnet, folder, [.. arguments, "-m:1", "-warnaserror"]);

    /// <summary>Runs a program that must succeed, and gives its output.</summary>
    public static string Run(string program, string folder, params string[] arguments)
    {
        var process = TryRun(program, folder, arguments);
        Assert.That(process.ExitCode, Is.Zero, $"{program} {string.Join(' ', arguments)}\n{process.Output}{process.Errors}");
        return process.Output.ReplaceLineEndings("\n");
    }

    public static ChildProcess TryRun(string program, string folder, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder };

        // The test run's own MSBuild leaves its paths in the environment.
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase)).ToList())
            start.Environment.Remove(name);
        start.Environment.Remove("Pl0NewestTargetOnly");
        start.Environment["DOTNET_ROOT"] = Root;
        start.Environment["DOTNET_NOLOGO"] = "1";
        return ChildProcess.Run(start);
    }
}
