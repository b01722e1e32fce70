using System.Diagnostics;
using Pl0.Tests.Support;

namespace Pl0.Tests.Tool;

/// <summary>The tool among pipes, signals and terminals.</summary>
[Platform("Linux")]
[Parallelizable(ParallelScope.All)]
public class StreamTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    [TestCase("run", "while 1 = 1 do write(1).")]
    [TestCase("trace", "while 1 = 1 do .")]
    public async Task AClosedPipeEndsAnEndlessWriterQuietly(string command, string source)
    {
        using var tool = new Pl0Tool(("a.pl0", source));

        await Converse(tool, command, async process =>
        {
            await process.StandardOutput.ReadLineAsync();
            process.StandardOutput.Close();
            await process.WaitForExitAsync();

            Assert.That((process.ExitCode, await process.StandardError.ReadToEndAsync()), Is.EqualTo((0, "")));
        });
    }

    [TestCase("begin write(7); while 1 = 1 do end.")]
    [TestCase("var x; begin write(7); read(x) end.")]
    public async Task OutputArrivesEarlyAndCtrlCEndsTheRun(string source)
    {
        using var tool = new Pl0Tool(("a.pl0", source));

        await Converse(tool, "run", async process =>
        {
            Assert.That(await process.StandardOutput.ReadLineAsync(), Is.EqualTo("7"));

            // A shell starts its background jobs with SIGINT ignored, and their children inherit that.
            var ignored = File.ReadLines($"/proc/{process.Id}/status").Single(line => line.StartsWith("SigIgn:", StringComparison.Ordinal))[^1..];
            var (signal, exitCode) = (Convert.ToInt32(ignored, 16) & 2) == 0 ? ("INT", 130) : ("TERM", 143);
            tool.Shell($"kill -{signal} {process.Id}");
            await process.WaitForExitAsync();

            Assert.That((process.ExitCode, await process.StandardError.ReadToEndAsync()), Is.EqualTo((exitCode, "")));
        });
    }

    [TestCase("check --format json wrong.pl0", 1)]
    [TestCase("check --format json absent.pl0", 2)]
    [TestCase("show tokens wrong.pl0", 1)]
    [TestCase("run --globals fault.pl0", 3)]
    [TestCase("trace fault.pl0 --html -", 3)]
    public void AClosedPipeDoesNotHideAFailure(string arguments, int exitCode)
    {
        using var tool = new Pl0Tool(("wrong.pl0", "x := 1."), ("fault.pl0", "var z; z := 1 / z."));

        // The pipe's only reader has gone before the tool starts.
        var run = tool.Shell($"mkfifo pipe; exec 3<> pipe 4> pipe 3<&-; \"$PL0\" {arguments} >&4");

        Assert.That(run.ExitCode, Is.EqualTo(exitCode));
    }

    [Test]
    public void CtrlCEndsTheToolByTheSignal()
    {
        using var tool = new Pl0Tool(("a.pl0", "begin write(7); while 1 = 1 do end."));

        // A shell gives 130 either way, but xargs tells a signal (125) from an exit code (123).
        var run = tool.Shell("""
            mkfifo out
            echo a.pl0 | xargs sh -c 'echo $$ > pid; exec env --default-signal=INT "$PL0" run --timeout 60 $0' > out &
            exec 3< out; read line <&3
            kill -INT $(cat pid); wait $!
            """);

        Assert.That(run.ExitCode, Is.EqualTo(125), run.Errors);
    }

    [TestCase("run a.pl0", "var a, b; begin read(a, b); write(a * 100 + b) end.", "4 five 9\n1.5\n6\n", "406\r\n")]
    [TestCase("trace a.pl0", "var a; begin read(a); write(a + 400) end.", "five\n1.5\n6\n", "output: 406\r\n")]
    [TestCase("run --language sw a.pl0", "float f; bool b; read(f); read(b); print(f);", "five\n2.5\n1.5\ntrue\n", "2.500000\r\n")]
    public void ATerminalIsAskedAgainForAMistypedValue(string arguments, string source, string typed, string result)
    {
        using var tool = new Pl0Tool(("a.pl0", source));

        var run = tool.Shell($"{ExternalTool.Require("script")} -qec '\"$PL0\" {arguments}' /dev/null", typed);

        Assert.That(run.Output, Does.Match("'five' is not .*; type it again").And.Match("'1.5' is not .*; type it again").And.Contain(result));
        Assert.That(run.ExitCode, Is.Zero);
        Assert.That(tool.Run(arguments, typed).Errors, Does.Contain("error PL0905"), "from a pipe");
    }

    [Test]
    public void OutputComesBeforeAFaultInOneFile()
    {
        using var tool = new Pl0Tool(("a.pl0", "var z; begin write(1); write(1 / z) end."));

        tool.Shell("{ echo first; \"$PL0\" run a.pl0; echo last; } > log 2>&1");

        Assert.That(tool.Read("log"), Does.StartWith("first\n1\na.pl0(1,").And.EndWith("\nlast\n"));
    }

    [Test]
    public void AFullDiskIsReported()
    {
        using var tool = new Pl0Tool(("a.pl0", "while 1 = 1 do write(1)."));

        var run = tool.Shell("\"$PL0\" run a.pl0 > /dev/full");

        Assert.That(run.ExitCode, Is.EqualTo(2));
        Assert.That(run.Errors, Does.StartWith("pl0: error: cannot write to standard output"));
    }

    [Test]
    public void ProgramsComeFromPipesAndFilesGoToThem()
    {
        using var tool = new Pl0Tool();

        var run = tool.Shell("mkfifo in out; echo 'write(5).' > in & cat out > a.pl0c & \"$PL0\" build in -o out; wait; test -p out && \"$PL0\" run a.pl0c");

        Assert.That(run, Is.EqualTo(new ChildProcess(0, "5\n", "")));
    }

    [TestCase("cat a.pl0 | \"$PL0\" run -")]
    [TestCase("\"$PL0\" build a.pl0 -o - | \"$PL0\" run -")]
    [TestCase("\"$PL0\" show code a.pl0 | \"$PL0\" run -")]
    [TestCase("cat a.pl0c | \"$PL0\" run /dev/stdin")]
    public void EveryKindOfProgramComesFromStandardInput(string script)
    {
        using var tool = new Pl0Tool(("a.pl0", "write(5)."));
        File.WriteAllBytes(tool.Folder.PathOf("a.pl0c"), Pl0Compiler.Default.Compile("write(5).").ToScript().ToImage());

        Assert.That(tool.Shell(script), Is.EqualTo(new ChildProcess(0, "5\n", "")));
    }

    [Test]
    public void AnEmptyImageIsRefused()
    {
        using var tool = new Pl0Tool(("a.pl0c", ""));

        Assert.That(tool.Run("run a.pl0c").ExitCode, Is.EqualTo(1));
    }

    [Test]
    public void AClosedInputHasEnded()
    {
        using var tool = new Pl0Tool(("a.pl0", "var x; read(x)."));

        Assert.That(tool.Shell("\"$PL0\" run a.pl0 --timeout 30 <&-").Errors, Does.Contain("error PL0904"));
    }

    [TestCase("run")]
    [TestCase("trace")]
    public async Task ATimeoutEndsAWaitForInput(string command)
    {
        using var tool = new Pl0Tool(("a.pl0", "var x; read(x)."));

        await Converse(tool, command + " --timeout 1", async process =>
        {
            await process.WaitForExitAsync();

            Assert.That(await process.StandardError.ReadToEndAsync(), Does.StartWith("a.pl0(1,").And.Contain("error PL0910"));
            Assert.That(process.ExitCode, Is.EqualTo(3));
        });
    }

    [Test]
    public void InputThatIsAlreadyThereDoesNotFlushTheOutput()
    {
        const int values = 20_000;
        using var tool = new Pl0Tool(("a.pl0", $"var i, x; for i := 1 to {values} do begin read(x); write(x) end."));

        // dd counts a record for each read, and under load may take several writes at once, so this errs only towards passing.
        var run = tool.Shell($"seq {values} > in; \"$PL0\" run a.pl0 < in | LC_ALL=C dd bs=1M of=out");

        Assert.That(tool.Read("out"), Is.EqualTo(tool.Read("in")));
        Assert.That(int.Parse(run.Errors.Split('+', ' ')[1], null), Is.LessThan(100));
    }

    [Test]
    public void TheInputIsNotOverwrittenThroughALink()
    {
        using var tool = new Pl0Tool(("a.pl0", "write(1)."));

        var run = tool.Shell("ln -s . here; ln -s here/a.pl0 link; \"$PL0\" build a.pl0 -o here/link");

        Assert.That((run.ExitCode, tool.Read("a.pl0")), Is.EqualTo((2, "write(1).")));
    }

    [TestCase("", true)]
    [TestCase("NO_COLOR=1", false)]
    public void ATerminalGetsPromptsAndColour(string environment, bool isColoured)
    {
        using var tool = new Pl0Tool(("a.pl0", "var x; begin read(x); write(7, 1 / x) end."));

        var screen = tool.Shell($"{environment} {ExternalTool.Require("script")} -qec '\"$PL0\" run a.pl0' /dev/null", "0\n").Output;

        Assert.That(screen, Does.Contain("? ").And.Contain("7\r\na.pl0(1,").And.Contain("error PL0902"));
        Assert.That(screen.Contains("\e[1;31merror PL0902\e[0m", StringComparison.Ordinal), Is.EqualTo(isColoured));
        Assert.That(screen.Contains("\e[1;31m^\e[0m", StringComparison.Ordinal), Is.EqualTo(isColoured));
    }

    private static async Task Converse(Pl0Tool tool, string command, Func<Process, Task> conversation)
    {
        using var process = tool.Start(command + " a.pl0");
        try
        {
            await conversation(process).WaitAsync(Patience);
        }
        finally
        {
            process.Kill();
        }
    }
}
