namespace Pl0.Tests.Languages;

/// <summary>How a script sees the variables and functions of its host.</summary>
public class HostNameTests
{
    private static readonly Pl0Compiler Compiler = Pl0Compiler.Default
        .WithVariable("cost").WithVariable("rate", DataType.Real).WithVariable("vip", DataType.Boolean).WithArray("data", 3)
        .WithFunction("twice", (long x) => 2 * x)
        .WithFunction("half", (double x) => x / 2)
        .WithFunction("flip", (bool b) => !b)
        .WithFunction("log", (long _) => { });

    [TestCase("pl0", "write(cost, data[1], twice(cost), TWICE(1)).", "", "10 5 20 2")]
    [TestCase("pl0", "var data[3], rate, cost; write(cost, data[1], rate).", "", "10 5 0.250000")]
    [TestCase("pl0", "procedure p; var cost; write(cost); call p.", "", "0")]
    [TestCase("pl0", "function first; first := twice(1); function twice(x); twice := 7; write(first).", "", "7")]
    [TestCase("pl0", "begin log(1); call log(2); twice(3); write(1) end.", "", "1")]
    [TestCase("pl0", "if vip and not flip(vip) then write(vip + 1, flip(5), flip(0)).", "", "2 0 1")]
    [TestCase("pl0", "begin vip := 7; rate := 7 / 2; write(vip, rate, half(3)) end.", "", "1 3.500000 1.500000")]
    [TestCase("pl0", "begin cost := cost * rate; write(cost) end.", "PL0267", "2")]
    [TestCase("pl0", "var Cost; write(Cost).", "PL0206", "0")]
    [TestCase("sw", "cost++; if call flip(not vip) { print(call half(cost) + rate); } call log(1);", "", "5.750000")]
    [TestCase("sw", "float rate; bool vip; var data[3]; print(rate * data[1]);", "", "1.250000")]
    [TestCase("tiny", "PROGRAM VAR COST BEGIN WRITE(Cost + vip) END.", "", "9")]
    [TestCase("tiny", "PROGRAM VAR cost = 3 BEGIN rate = cost > 1 WRITE(rate) END.", "", "-1.000000")]
    public void AScriptUsesThem(string extension, string text, string codes, string line)
    {
        var compilation = Compiler.Compile(text, "test." + extension);
        var run = compilation.ToScript().NewRun().WithVariable("cost", 10).WithVariable("rate", 0.25).WithVariable("vip", true).WithVariable("data", [4L, 5L]);

        Assert.That((compilation.Codes(), run.Run().Output), Is.EqualTo((codes, line + "\n")));
    }

    [TestCase("pl0", "write(twice(1, 2)).", "PL0240")]
    [TestCase("pl0", "write(twice).", "PL0240")]
    [TestCase("pl0", "write(log(1)).", "PL0021")]
    [TestCase("pl0", "twice := 1.", "PL0012")]
    [TestCase("pl0", "write(twise(1)).", "PL0011")]
    [TestCase("pl0", "write(flip(rate)).", "PL0261")]
    [TestCase("pl0", "write(data[rate]).", "PL0265")]
    [TestCase("pl0", "procedure p(var r); ; call p(vip).", "PL0261")]
    [TestCase("pl0", "var data[4]; .", "PL0205")]
    [TestCase("pl0", "const cost = 1; .", "PL0200")]
    [TestCase("pl0", "var cost, cost; .", "PL0200")]
    [TestCase("sw", "var rate;", "PL0205")]
    [TestCase("sw", "print(call flip(1));", "PL0261")]
    [TestCase("sw", "print(twice);", "PL0021")]
    [TestCase("tiny", "PROGRAM BEGIN cost = twice END.", "PL0021")]
    public void AWrongUseIsACompileError(string extension, string text, string codes) =>
        Assert.That(Compiler.Compile(text, "test." + extension).Codes(), Is.EqualTo(codes));

    [Test]
    public void AHostFunctionWinsOverAnIOWordInPl0Only()
    {
        var compiler = Pl0Compiler.Default.WithFunction("print", (long _) => { });

        Assert.That(compiler.Compile("begin print(1); print 2 end.").Output(), Is.EqualTo("2\n"));
        Assert.That(compiler.Compile("print(1);", "test.sw").Output(), Is.EqualTo("1\n"));
    }

    [Test]
    public void AHostVariableMayBeNamedAsAnUnreservedKeyword()
    {
        var script = Pl0Compiler.Default.WithVariable("in").WithVariable("out").Compile("begin out :=\n in + 1; write(out) end.").ToScript();

        Assert.That(script.NewRun().WithVariable("in", 2).Run().Output, Is.EqualTo("3\n"));
    }

    [Test]
    public void OnlyTheFunctionsThatAreCalledMustBeThereToLoad()
    {
        var image = Compiler.Compile("write(twice(2)).").ToScript().ToImage();

        Assert.That(Pl0Compiler.Default.WithFunction("twice", (long x) => x + x).Load(image).NewRun().Run().Output, Is.EqualTo("4\n"));
    }
}
