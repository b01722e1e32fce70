using Pl0.Lexing;
using Pl0.Parsing;
using Pl0.Tests.Support;
using Pl0.Tests.Tool;

namespace Pl0.Tests.Languages;

/// <summary>Each limit at its value and one past it, and flat programs of any length, all on a small stack.</summary>
public class CompileLimitTests
{
    // The file's extension, what comes first, what opens a level, the core, what closes a level, and what comes last.
    internal static readonly object[][] Nestings =
    [
        ["pl0", "write(", "(", "1", ")", ")."],
        ["pl0", "write(", "-(0 - ", "1", ")", ")."],
        ["pl0", "write(0 + ", "+", "1", "", ")."],
        ["pl0", "var a[2]; write(1 + ", "a[", "0", "]", ")."],
        ["pl0", "function f(x); f := x; write(", "f(", "1", ")", ")."],
        ["pl0", "const k = ", "(", "1", ")", "; write(k)."],
        ["pl0", "if ", "not ", "odd 1", "", " then write(1)."],
        ["pl0", "if ", "not (1 = 2 or 1 = 1 and ", "odd 1", ")", " then write(1)."],
        ["pl0", "", "begin ", "write(1)", " end", "."],
        ["pl0", "", "if 1 = 1 then ", "write(1)", "", "."],
        ["pl0", "var x; ", "while x = 0 do begin ", "x := 1; write(x)", " end", "."],
        ["pl0", "", "repeat ", "write(1)", " until 1 = 1", "."],
        ["pl0", "var i; ", "for i := 1 to 1 do ", "write(i)", "", "."],
        ["pl0", "", "procedure p; ", "begin write(1) end", "; call p", "."],
        ["sw", "print(", "toint(", "1", ")", ");"],
        ["sw", "func f() { return ", "(0 + ", "1", ")", "; } print(call f());"],
        ["sw", "", "if false { } else { ", "print(1);", " }", ""],
        ["sw", "", "switch 0 { default: ", "print(1);", " break; }", ""],
        ["sw", "var i; ", "for i in 1...1 { ", "print(i);", " }", ""],
        ["tiny", "PROGRAM BEGIN WRITE(", "(0 | ", "1", ")", ") END."],
        ["tiny", "PROGRAM BEGIN ", "IF 1 ", "WRITE(1)", " ENDIF", " END."],
    ];

    // The file's extension, what comes first, what is repeated with # as its number, what comes last, and how often.
    private static readonly object[][] FlatPrograms =
    [
        ["pl0", "var x; begin x := 1; write(x", " + x - x * 1", ") end.", 50_000],
        ["pl0", "var x; ", "if x = 1 then write(0) else ", "write(1).", 5000],
        ["pl0", "if 1 = 2", " or 1 = 1 and 1 = 2", " or 1 = 1 then write(1).", 5000],
        ["pl0", "var x; begin\n", "x := x + 1;\n", "write(x / 200000) end.", 200_000],
        ["pl0", "var v", ", v#", "; write(1).", 50_000],
        ["pl0", "", "procedure p#; call last;\n", "procedure last; write(1); call p0.", 10_000],
        ["sw", "switch 0 {", " case 1#: print(0); break;", " default: print(1); break; }", 5000],
        ["tiny", "PROGRAM BEGIN WRITE(1", " & 1 | 0", ") END.", 20_000],
    ];

    // Two equal strings of 262,144 characters.
    private static string LongConstants =>
        $"const s0 = 'xx'{string.Concat(Enumerable.Range(0, 16).Select(i => $", s{i + 1} = s{i} + s{i}"))}, s = s16 + s16, t = s16 + s16;";

    private static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));

    private static Pl0Compilation Compile(string text, string extension = "pl0", CompileLimits limits = null) =>
        SmallStack.Run(() => Pl0Compiler.Default.WithLimits(limits ?? CompileLimits.Default).Compile(text, "test." + extension));

    [TestCase("0x2000000", TestName = "RunningOutOfMemoryWhileParsingIsADiagnostic")]
    [TestCase("0x6000000", TestName = "RunningOutOfMemoryAfterParsingIsADiagnostic")]
    public void RunningOutOfMemoryIsADiagnostic(string heapLimit)
    {
        using var tool = new Pl0Tool(("dense.pl0", $"var x; write(x{string.Concat(Enumerable.Repeat("+x", 1_000_000))})."));

        var result = tool.Shell($"DOTNET_GCHeapHardLimit={heapLimit} \"$PL0\" check dense.pl0");

        Assert.That(result.ExitCode, Is.EqualTo(1));
        Assert.That(result.Errors, Does.Contain("PL0120").And.Contain("memory"));
    }

    [Test]
    public void RunningOutOfMemoryForShortStringsIsAFault()
    {
        string text = new('x', 200);
        using var tool = new Pl0Tool(("fill.pl0", $"var i; a[130000]: string; for i := 0 to 129999 do a[i] := '{text}' + string(i)."));

        var result = tool.Shell("DOTNET_GCHeapHardLimit=0x2000000 \"$PL0\" run --engine interpreter fill.pl0");

        Assert.That(result.ExitCode, Is.EqualTo(3), result.Errors);
        Assert.That(result.Errors, Does.Contain("memory that the process has left"));
    }

    [TestCaseSource(nameof(Nestings))]
    public void NestingEndsAt500(string extension, string first, string open, string core, string close, string last)
    {
        Pl0Compilation Nest(int depth) => Compile(first + Repeat(open, depth) + core + Repeat(close, depth) + last, extension);

        Assert.That(Nest(500).Output(), Is.EqualTo("1\n"));
        Assert.That(Nest(501).Codes(), Is.EqualTo("PL0121"));
        Assert.That(Nest(50_000).Codes(), Is.EqualTo("PL0121"));
    }

    [Test]
    public void ARunOfJunkBeforeAFactorIsNesting([Values("*", "not ", "- : ")] string junk) =>
        Assert.That(Compile($"var x; x := 1 *{Repeat(junk, 50_000)} 2.").Codes(), Does.EndWith("PL0121"));

    [TestCase(32, 0, "")]
    [TestCase(33, 0, "PL0222")]
    [TestCase(0, 32, "")]
    [TestCase(0, 33, "PL0222")]
    [TestCase(16, 17, "PL0222")]
    [TestCase(1, 10_000, "PL0222")]
    public void AnArrayHasAtMost32Dimensions(int afterName, int inType, string codes)
    {
        string declaration = $"var a{Repeat("[1]", afterName)}: {(inType > 0 ? $"array{Repeat("[1]", inType)} of " : "")}real;";

        Assert.That(Compile(declaration + " write(length(a)).").Codes(), Is.EqualTo(codes));
    }

    [Test]
    public void ALongConstantMayBeUsedOften()
    {
        var compilation = Compile($"{LongConstants} if 1 = 2 then write({Repeat("s, t, ", 50_000)}s) else write(length(t)).");

        Assert.That(compilation.Output(), Is.EqualTo("262144\n"));
    }

    [Test]
    public void LongLabelsCountAsWorkOnText() => Assert.That(
        Compile($"{LongConstants} case s of {Repeat("s, t, ", 1000)}s: end.").Codes(), Does.Contain("PL0221"));

    [Test]
    public void StatementsAndBracketsAreCountedApart() =>
        Assert.That(Compile($"{Repeat("begin ", 500)}write({Repeat("(", 500)}1{Repeat(")", 500)}){Repeat(" end", 500)}.").Output(), Is.EqualTo("1\n"));

    [Test]
    public void AHostMayRaiseTheNestingLimit()
    {
        var limits = new CompileLimits { MaxNesting = 30_000 };

        Assert.That(Compile($"write({Repeat("(", 30_000)}1{Repeat(")", 30_000)}).", limits: limits).Output(), Is.EqualTo("1\n"));
        Assert.That(Compile($"write({Repeat("(", 30_001)}1{Repeat(")", 30_001)}).", limits: limits).Codes(), Is.EqualTo("PL0121"));
    }

    [TestCase(250_000, "")]
    [TestCase(250_001, "PL0121")]
    public void NoLimitOnNestingStillLeavesOne(int depth, string codes) =>
        Assert.That(Compile($"{Repeat("begin ", depth)}{Repeat("end ", depth)}.", limits: new CompileLimits { MaxNesting = int.MaxValue }).Codes(), Is.EqualTo(codes));

    [TestCase(1000, "")]
    [TestCase(1001, "PL0123")]
    [TestCase(1500, "PL0123")]
    public void RoutinesNestAsDeepAsTheMachineAllows(int depth, string codes) =>
        Assert.That(Compile($"{Repeat("procedure p; ", depth)}{Repeat("; call p", depth)}.", limits: new CompileLimits { MaxNesting = 2000 }).Codes(), Is.EqualTo(codes));

    [TestCase("var a[1073741821]; .", "")]
    [TestCase("var a[1073741822]; .", "PL0124")]
    [TestCase("var a[1073741820], i; for i := 1 to 2 do.", "PL0124")]
    [TestCase("function f; var a[1073741821]; f := 1; .", "PL0124")]
    [TestCase("var a[9223372036854775807], b[9223372036854775807], c[9223372036854775807]; .", "PL0124")]
    public void AFrameHasAtMostTwoToTheThirtyCells(string text, string codes) => Assert.That(Compile(text).Codes(), Is.EqualTo(codes));

    [TestCase(0, "")]
    [TestCase(1, "PL0120")]
    public void SourceEndsAt16MiB(int excess, string codes) => Assert.That(Compile("write(1).".PadRight((16 << 20) + excess)).Codes(), Is.EqualTo(codes));

    [Test]
    public void ErrorsEndAt100([Values("k := 1;\n", "x := ;\n", "@\n")] string mistake)
    {
        Pl0Compilation Mistakes(int count) => Compile($"const k = 0; var x; begin\n{Repeat(mistake, count)}end.");

        Assert.That(Mistakes(100).Diagnostics.Select(d => d.Code), Has.Exactly(100).Items.And.None.EqualTo("PL0122"));
        Assert.That(Mistakes(101).Codes(), Is.EqualTo(Mistakes(100).Codes() + " PL0122"));
        Assert.That(Mistakes(10_000).Codes(), Is.EqualTo(Mistakes(101).Codes()));
    }

    [Test]
    public void TooManyWarningsDoNotFailAProgram()
    {
        var compilation = Compile($"var a[1]; begin {Repeat("a[1] := 0;", 5)} end.", limits: new CompileLimits { MaxErrors = 2 });

        Assert.That((compilation.Codes(), compilation.Success), Is.EqualTo(("PL0223 PL0223 PL0122", true)));
    }

    [TestCaseSource(nameof(FlatPrograms))]
    public void AFlatChainIsNoNesting(string extension, string first, string link, string last, int times)
    {
        var links = Enumerable.Range(0, times).Select(i => link.Replace("#", $"{i}", StringComparison.Ordinal));
        var script = Compile(first + string.Concat(links) + last, extension).ToScript();

        Assert.That(Enum.GetValues<Engine>().Select(engine => script.NewRun().WithEngine(engine).Run().Output), Is.All.EqualTo("1\n"));
    }

    [Test]
    public void ATypeIsInferredAlongALongChainOfForwardCalls()
    {
        var functions = Enumerable.Range(0, 10_000).Select(i => $"func f{i}() {{ return call f{i + 1}(); }}\n");

        Assert.That(Compile(string.Concat(functions) + "func f10000() { return 0.5; } print(call f0());", "sw").Output(), Is.EqualTo("0.500000\n"));
    }

    [Test]
    public void TheParserAloneKeepsTheLimitsToo() => Assert.That(
        SyntaxTree.Parse(SourceText.From("write((1), ((2))).", "test"), Language.Pl0, new CompileLimits { MaxNesting = 1 }).Diagnostics.Single().Location.Column,
        Is.EqualTo(13));

    [Test]
    public void ALimitMustBePositive() => Assert.That(() => new CompileLimits { MaxErrors = 0 }, Throws.TypeOf<ArgumentOutOfRangeException>());
}
