using System.Diagnostics;
using System.Globalization;

namespace Pl0.Benchmarks.Contenders;

/// <summary>Other programs, run as children of this process. A child finds its script in the variable WORKLOAD.</summary>
internal static class Command
{
    public static bool IsInstalled(string name) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .Any(folder => File.Exists(Executable(folder, name)));

    public static string Executable(string folder, string name) => Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name);

    /// <summary>Gives the program's output, or throws if it fails.</summary>
    public static string Run(string program, string[] arguments, string script = "")
    {
        using Process child = Start(program, arguments, script);
        child.StandardInput.Close();
        string output = child.StandardOutput.ReadToEnd();
        child.WaitForExit();
        return child.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} failed.\n{output}");
    }

    /// <summary>Starts a program that answers each line of one number with another. It ends when its input does, at the latest with this process.</summary>
    public static Func<long, long> Serve(string program, string[] arguments, string script)
    {
        Process child = Start(program, arguments, script);
        return n =>
        {
            child.StandardInput.WriteLine(n.ToString(CultureInfo.InvariantCulture));
            return long.Parse(child.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"{program} failed."), provider: null);
        };
    }

    private static Process Start(string program, string[] arguments, string script) => Process.Start(new ProcessStartInfo(program, arguments)
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        Environment = { ["WORKLOAD"] = script },
    })!;
}
