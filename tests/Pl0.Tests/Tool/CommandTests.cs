using System.Text;
using System.Text.Json;
using Pl0.Tests.Support;

namespace Pl0.Tests.Tool;

[Parallelizable(ParallelScope.All)]
public class CommandTests
{
    private static Pl0Tool NewTool() => new(
        ("square.pl0", "var n; begin read(n); write(n * n) end."),
        ("quiet.pl0", "var x, a[3]; begin x := 5; a[1] := 2 end."),
        ("wrong.pl0", "var total;\ntotl := 1."),
        ("warned.pl0", "write(1)"),
        ("fault.pl0", "var z;\nbegin write(1);\n  write(1 / z) end."),
        ("endless.pl0", "while 1 = 1 do ."),
        ("half.sw", "float f; f = 1 / 2; print(f);"),
        ("tiny.txt", "PROGRAM BEGIN WRITE(1 = 1) END."),
        ("@at.pl0", "write('größe')."),
        ("ask.pcode", ".host 0 ask() request\nINT 0 3\nHST 0 0\nRET"),
        ("hand.pcode", "int 0 3\nlit 0 9\nopr 0 14\nopr 0 0"));

    [TestCase("run square.pl0", "144\n")]
    [TestCase("run --engine textbook square.pl0", "144\n")]
    [TestCase("run square.pl0 --engine=Compiled --max-steps 5 --timeout 60.5", "144\n")]
    [TestCase("run half.sw", "0.500000\n")]
    [TestCase("run --language tiny tiny.txt", "-1\n")]
    [TestCase("run @at.pl0", "größe\n")]
    [TestCase("run --globals quiet.pl0", "x = 5\na = [0, 2, 0]\n")]
    [TestCase("run hand.pcode", "9")]
    [TestCase("check square.pl0 half.sw hand.pcode", "")]
    [TestCase("check --format json square.pl0", "[]\n")]
    [TestCase("show numeric hand.pcode", "   0  5 0 3\n   1  0 0 9\n   2  1 0 14\n   3  1 0 0\n")]
    [TestCase("trace --stores quiet.pl0", "5\n2\n")]
    public void PrintsOnlyWhatWasAskedFor(string arguments, string output)
    {
        using var tool = NewTool();

        Assert.That(tool.Run(arguments, input: "12"), Is.EqualTo(new ChildProcess(0, output, "")));
    }

    [TestCase("run quiet.pl0", 0, "x = 5\na = [0, 2, 0]\n")]
    [TestCase("check warned.pl0", 0, "warning PL0009")]
    [TestCase("run --strict warned.pl0", 1, "error PL0009")]
    [TestCase("run wrong.pl0", 1, "wrong.pl0(2,1): error PL0011")]
    [TestCase("show code wrong.pl0", 1, "   2 | totl := 1.\n     | ^^^^\n")]
    [TestCase("", 2, "Usage")]
    [TestCase("jump square.pl0", 2, "'jump'")]
    [TestCase("run", 2, "pl0 run --help")]
    [TestCase("square.pl0", 2, "as in 'pl0 run square.pl0'")]
    [TestCase("compile square.pl0", 2, "'compile' is not a command; there are run, check")]
    [TestCase("run --engin auto square.pl0", 2, "'--engin' is not an option of 'pl0 run'")]
    [TestCase("check square.pl0 --globals", 2, "'--globals' is not an option of 'pl0 check'")]
    [TestCase("run -- -absent.pl0", 2, "'-absent.pl0': no such file")]
    [TestCase("run --engine 1 square.pl0", 2, "auto, textbook, interpreter, compiled")]
    [TestCase("run --max-steps -1 square.pl0", 2, "--max-steps must be")]
    [TestCase("run --timeout NaN square.pl0", 2, "--timeout must be")]
    [TestCase("run --encoding klingon square.pl0", 2, "--encoding must be")]
    [TestCase("run absent.pl0", 2, "'absent.pl0': no such file")]
    [TestCase("trace --record 5 square.pl0", 2, "--record goes with --html")]
    [TestCase("build square.pl0 -o .", 2, "it is a folder")]
    [TestCase("run .", 2, "it is a folder")]
    [TestCase("check absent.pl0 wrong.pl0", 2, "PL0011")]
    [TestCase("show forest square.pl0", 2, "tokens, tree")]
    [TestCase("show code --dot square.pl0", 2, "--dot goes with")]
    [TestCase("show tree hand.pcode", 2, "is a p-code listing")]
    [TestCase("trace --stores --html a.html square.pl0", 2, "one of them")]
    [TestCase("build square.pl0", 2, "--output")]
    [TestCase("build square.pl0 -o absent/a.pl0c", 2, "folder does not exist")]
    [TestCase("build square.pl0 -o x.asm", 0, "pl0: warning: 'x.asm' holds a binary image")]
    [TestCase("build square.pl0 -o X.COM", 0, "pl0: warning: 'X.COM' holds an image")]
    [TestCase("build square.pl0 --target 8086 -o x.com", 0, "pl0: warning: 'x.com' holds NASM source")]
    [TestCase("build square.pl0 --target 8086 -o x.pl0c", 0, "pl0: warning: 'x.pl0c' holds NASM source")]
    [TestCase("build square.pl0 --globals -o x.pl0c", 2, "--globals goes with --target 8086")]
    [TestCase("help jump", 2, "'jump' is not a command; there are run, check")]
    [TestCase("run square.pl0", 3, "square.pl0(1,")]
    [TestCase("run --max-steps 1000 endless.pl0", 3, "step")]
    [TestCase("run --timeout 0.05 endless.pl0", 3, "time")]
    [TestCase("trace --stores --timeout 0.05 endless.pl0", 3, "): error PL0910")]
    [TestCase("trace --stores ask.pcode", 3, "the trace ends at the request ask()")]
    public void SaysWhatHappenedOnStandardError(string arguments, int exitCode, string message)
    {
        using var tool = NewTool();

        var run = tool.Run(arguments);

        Assert.That(run.Errors, Does.Contain(message).And.Not.Match("\e"));
        Assert.That((run.ExitCode, run.Output), Is.EqualTo((exitCode, "")));
    }

    [Test]
    public void ThereIsNoStepLimitUnlessAsked()
    {
        using var tool = new Pl0Tool(("a.pl0", $"var i; begin while i <= {RunLimits.Default.MaxSteps} do i := i + 1; write(i) end."));

        Assert.That(tool.Run("run --engine compiled a.pl0").Output, Is.EqualTo($"{RunLimits.Default.MaxSteps + 1}\n"));
    }

    [Test]
    public void GlobalsStartOnALineOfTheirOwn()
    {
        using var tool = new Pl0Tool(("a.pcode", "INT 0 4\nLOD 0 3\nWRITE\nRET"));

        Assert.That(tool.Run("run --globals a.pcode").Output, Is.EqualTo("0\ncell3 = 0\n"));
    }

    [Test]
    public void JsonHoldsTheDiagnosticsOfEveryFile()
    {
        using var tool = NewTool();

        var run = tool.Run("check --format json wrong.pl0 warned.pl0");

        var rows = JsonElement.Parse(run.Output).EnumerateArray().Select(d => string.Join(' ', d.EnumerateObject().SkipLast(1).Select(p => $"{p.Name}={p.Value}")));
        Assert.That(rows, Is.EqualTo([
            "file=wrong.pl0 line=2 column=1 start=11 length=4 severity=error code=PL0011",
            "file=warned.pl0 line=1 column=9 start=8 length=0 severity=warning code=PL0009"]));
        Assert.That((run.ExitCode, run.Errors), Is.EqualTo((1, "")));
    }

    [TestCase("gbk")]
    [TestCase("cp936")]
    public void ALegacyCodePageIsPrintedAsUtf8(string name)
    {
        using var tool = new Pl0Tool();
        File.WriteAllBytes(tool.Folder.PathOf("a.pl0"), CodePagesEncodingProvider.Instance.GetEncoding(936).GetBytes("write('结果')."));

        Assert.That(tool.Run($"run --encoding {name} a.pl0"), Is.EqualTo(new ChildProcess(0, "结果\n", "")));
    }

    [Test]
    public void AListingCanBeSavedEditedAndRun()
    {
        using var tool = NewTool();
        tool.Folder.Write("a.pcode", tool.Run("show code --source square.pl0").Output.Replace("OPR 0 4 ", "OPR 0 2 ", StringComparison.Ordinal));

        Assert.That(tool.Run("run a.pcode", "12").Output, Is.EqualTo("24\n"));
    }

    [Test]
    public void AnImageIsRecognisedByItsContent()
    {
        using var tool = NewTool();

        Assert.That(tool.Run("build fault.pl0 -o image.dat"), Is.EqualTo(new ChildProcess(0, "", "")));

        var run = tool.Run("run image.dat");
        Assert.That((run.ExitCode, run.Output), Is.EqualTo((3, "1\n")));
        Assert.That(run.Errors, Does.StartWith("fault.pl0(3,11): error PL0902"));
        Assert.That(tool.Run("show code image.dat").Output, Is.EqualTo(Pl0Compiler.Default.Compile(tool.Read("fault.pl0")).GetListing()));
        Assert.That(tool.Run("show symbols image.dat").Errors, Does.Contain("is an image"));
    }

    [Test]
    public void ADamagedImageIsRejected()
    {
        using var tool = new Pl0Tool();
        File.WriteAllBytes(tool.Folder.PathOf("a.pl0c"), Pl0Compiler.Default.Compile("write(1).").ToScript().ToImage()[..^3]);

        var run = tool.Run("run a.pl0c");

        Assert.That((run.ExitCode, run.Output), Is.EqualTo((1, "")));
        Assert.That(run.Errors, Does.Contain("a.pl0c").And.Contain("damaged"));
    }

    [Test]
    public void AnImageThatNeedsAHostCanBeListedButNotRun()
    {
        using var tool = new Pl0Tool();
        File.WriteAllBytes(tool.Folder.PathOf("a.pl0c"), Pl0Compiler.Default.WithFunction("dice", () => 4L).Compile("write(dice).").ToScript().ToImage());

        var run = tool.Run("run a.pl0c");

        Assert.That((run.ExitCode, run.Errors.Contains("dice", StringComparison.Ordinal)), Is.EqualTo((1, true)));
        Assert.That(tool.Run("show code a.pl0c").Output, Does.StartWith(".host 0 dice(): integer\n"));
    }

    [Test]
    public void BuildsAssemblyForThe8086()
    {
        using var tool = NewTool();

        Assert.That(tool.Run("build --target 8086 square.pl0 -o a.asm").ExitCode, Is.Zero);
        Assert.That(tool.Read("a.asm"), Does.Match("org +100h").And.Contain("write(n * n)"));
    }

    [Test]
    public void AssemblyCanShowTheGlobals()
    {
        using var tool = NewTool();

        Assert.That(tool.Run("build --target 8086 --globals quiet.pl0 -o -").Output,
            Is.EqualTo(Pl0Compiler.Default.Compile(tool.Read("quiet.pl0"), "quiet.pl0").To8086WithGlobals().Text));
    }

    [Test]
    public void TheToolAsksToStartOnANewerRuntimeToo()
    {
        var settings = JsonElement.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "pl0.runtimeconfig.json")));

        Assert.That(settings.GetProperty("runtimeOptions").GetProperty("rollForward").GetString(), Is.EqualTo("Major"));
    }

    [TestCase("build wrong.pl0 -o quiet.pl0", 1)]
    [TestCase("build --target 8086 half.sw -o quiet.pl0", 1)]
    [TestCase("trace wrong.pl0 --html quiet.pl0", 1)]
    [TestCase("build quiet.pl0 -o ./quiet.pl0", 2)]
    [TestCase("trace quiet.pl0 --html quiet.pl0", 2)]
    public void AFailedCommandLeavesFilesAsTheyWere(string arguments, int exitCode)
    {
        using var tool = NewTool();
        string[] Files() => [.. Directory.GetFiles(tool.Folder.FullName).Order().Select(path => path + File.ReadAllText(path))];
        var before = Files();

        Assert.That(tool.Run(arguments).ExitCode, Is.EqualTo(exitCode));
        Assert.That(Files(), Is.EqualTo(before));
    }

    [Test]
    public void APageOfAnEndlessProgramIsCut()
    {
        using var tool = NewTool();

        var run = tool.Run("trace endless.pl0 --html quiet.pl0 --record 50");

        Assert.That((run.ExitCode, run.Output), Is.EqualTo((0, "")));
        Assert.That(run.Errors, Does.Contain("cut").And.Contain("50"));
        Assert.That(tool.Read("quiet.pl0"), Does.StartWith("<!DOCTYPE html>").And.Contain("cut after 50 steps"));
    }
}
