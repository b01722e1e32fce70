using System.Diagnostics;
using System.Text;

namespace Pl0.Tests.Support;

/// <summary>What a finished process left behind.</summary>
internal sealed record ChildProcess(int ExitCode, string Output, string Errors)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public static ChildProcess Run(string program, string folder, params string[] arguments) =>
        Run(new ProcessStartInfo(program, arguments) { WorkingDirectory = folder });

    public static ChildProcess Run(ProcessStartInfo start, string input = "")
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardInputEncoding = start.StandardOutputEncoding = start.StandardErrorEncoding = new UTF8Encoding(false);
        using var process = Process.Start(start);
        var output = Drain(process.StandardOutput);
        var errors = Drain(process.StandardError);
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{start.FileName} did not end within {Patience}");
        }

        return new ChildProcess(process.ExitCode, output.Result, errors.Result);
    }

    // Each pipe gets a thread of its own: parallel tests that block on the thread pool would starve it.
    public static Task<string> Drain(StreamReader pipe) =>
        Task.Factory.StartNew(pipe.ReadToEnd, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
