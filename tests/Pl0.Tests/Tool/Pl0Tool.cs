using System.Diagnostics;
using Pl0.Tests.Support;

namespace Pl0.Tests.Tool;

/// <summary>The built <c>pl0</c> command, in a folder of its own.</summary>
internal sealed class Pl0Tool : IDisposable
{
    private static readonly string Assembly = Path.Combine(AppContext.BaseDirectory, "pl0.dll");

    public Pl0Tool(params (string Name, string Text)[] files)
    {
        foreach (var (name, text) in files)
            Folder.Write(name, text);
    }

    public TemporaryFolder Folder { get; } = new();

    public ChildProcess Run(string arguments, string input = "") => ChildProcess.Run(StartInfo(arguments), input);

    /// <summary>Starts the tool and leaves its three streams to the test.</summary>
    public Process Start(string arguments)
    {
        var start = StartInfo(arguments);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        return Process.Start(start);
    }

    /// <summary>Runs a shell script in which <c>$PL0</c> is the tool.</summary>
    public ChildProcess Shell(string script, string input = "") => ChildProcess.Run(
        new ProcessStartInfo(ExternalTool.Require("sh"), ["-c", script])
        {
            WorkingDirectory = Folder.FullName,
            Environment = { ["PL0"] = Path.Combine(AppContext.BaseDirectory, "pl0"), ["TERM"] = "xterm", ["NO_COLOR"] = null },
        },
        input);

    public string Read(string name) => File.ReadAllText(Folder.PathOf(name));

    public void Dispose() => Folder.Dispose();

    private ProcessStartInfo StartInfo(string arguments) =>
        new("dotnet", [Assembly, .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)]) { WorkingDirectory = Folder.FullName };
}
