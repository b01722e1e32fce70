using System.Reflection;

namespace Pl0.Benchmarks.Contenders;

/// <summary>Our interpreter under Native AOT: the project Pl0.Benchmarks.Native, published when it is first needed and asked through a pipe.</summary>
internal sealed class NativeAotContender() : WorkloadContender("aot", "Interpreter, Native AOT")
{
    private readonly Lazy<string> _runner = new(Publish);

    public override string? Obstacle => OperatingSystem.IsWindows() || Command.IsInstalled("clang") ? null : "`clang`, which links it, is not installed";

    public override Func<long, long> Load(string script) =>
        Command.Serve(_runner.Value, [Script.Exists($"{script}.sw") ? "Sw" : "Pl0"], Script.Read($"{script}.sw", $"{script}.pl0"));

    /// <summary>Has a new process compile and run the script "once", and gives what it reports.</summary>
    public string RunOnce() => Command.Run(_runner.Value, ["once"], Script.Read("once.pl0"));

    // It builds in a folder of its own, which leaves the solution's build as it is, and makes the next time quick.
    private static string Publish()
    {
        string project = typeof(NativeAotContender).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(a => a.Key == "NativeRunner").Value!;
        string folder = Path.GetFullPath(Path.Combine(project, "..", "..", "artifacts", "native-runner")), output = Path.Combine(folder, "out");
        Console.Error.WriteLine("Publishing the runner with Native AOT.");
        Command.Run("dotnet", ["publish", project, "--artifacts-path", folder, "-o", output, "-p:Native=true", "-p:RunAnalyzers=false", "-nodeReuse:false"]);
        return Command.Executable(output, "Pl0.Benchmarks.Native");
    }
}
