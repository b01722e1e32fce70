using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Pl0.Tests.Support;

namespace Pl0.Examples.Tests.Support;

/// <summary>A process that runs beside a test. Disposing of it kills it.</summary>
internal sealed class Server : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _lines = new();

    public Server(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        _process = Process.Start(start);
        _process.OutputDataReceived += (_, line) => _lines.Enqueue(line.Data);
        _process.ErrorDataReceived += (_, line) => _lines.Enqueue(line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public string Output => string.Join('\n', _lines.Where(line => line is not null)) + "\n";

    /// <summary>Starts an example from its own output folder, in the configuration of these tests.</summary>
    public static Server Example(string name, params string[] arguments)
    {
        var output = Path.GetRelativePath(Repository.PathOf("tests", "Pl0.Examples.Tests"), AppContext.BaseDirectory);
        return new Server("dotnet", [Repository.PathOf("examples", name, output, name + ".dll"), .. arguments]);
    }

    /// <summary>Waits until the process has printed a match, and gives the pattern's first group.</summary>
    public async Task<string> WaitFor(string pattern, CancellationToken cancellationToken)
    {
        while (!Regex.IsMatch(Output, pattern))
        {
            if (HasExited || cancellationToken.IsCancellationRequested)
                Assert.Fail($"The process never printed '{pattern}':\n{Output}");
            await Task.Delay(50, CancellationToken.None);
        }

        return Regex.Match(Output, pattern).Groups[1].Value;
    }

    public async Task<int> WaitForExit(CancellationToken cancellationToken)
    {
        await _process.WaitForExitAsync(cancellationToken);
        return _process.ExitCode;
    }

    /// <summary>Ends the process by its id, with no chance to shut down.</summary>
    public void Kill() => _process.Kill();

    public void Dispose()
    {
        Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
