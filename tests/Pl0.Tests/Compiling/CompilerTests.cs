using System.Text;
using Pl0.Tests.Support;

namespace Pl0.Tests.Compiling;

public class CompilerTests
{
    [Test]
    public void EachSettingMakesANewCompiler()
    {
        var plain = Pl0Compiler.Default;
        var withHost = plain.WithVariable("x").WithFunction("f", () => 1L);
        var strict = withHost.WithWarningsAsErrors();

        Assert.That(new[] { plain, withHost, strict }.Select(compiler => compiler.Compile("x := f").Success), Is.EqualTo([false, true, false]));
    }

    [Test]
    public void ALaterDeclarationOfANameReplacesTheEarlier()
    {
        var compiler = Pl0Compiler.Default.WithFunction("f", () => 1L).WithFunction("f", (long x) => x + 1).WithVariable("v", DataType.Real).WithVariable("v");

        Assert.That(compiler.Compile("write(f(v + 1)).").ToScript().NewRun().Run().Output, Is.EqualTo("2\n"));
    }

    [TestCase("a.sw", null, Language.Sw)]
    [TestCase("A.TINY", null, Language.Tiny)]
    [TestCase("a.txt", null, Language.Pl0)]
    [TestCase("a.sw", Language.Pl0, Language.Pl0)]
    [TestCase("a.pcode", Language.Sw, null)]
    public void TheExtensionGivesTheLanguageUnlessOneWasSet(string name, Language? chosen, Language? expected)
    {
        using var folder = new TemporaryFolder();
        var compiler = chosen is { } language ? Pl0Compiler.Default.WithLanguage(language) : Pl0Compiler.Default;

        Assert.That(compiler.CompileFile(folder.Write(name, "")).Language, Is.EqualTo(expected));
    }

    [Test]
    public void AFileThatIsNoProgramSaysWhy()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllBytes(folder.PathOf("a.pl0"), [.. Enumerable.Range(0, 999).Select(i => (byte)(i * 7))]);

        Assert.That(() => Pl0Compiler.Default.CompileFile(folder.PathOf("no/a.pl0")), Throws.TypeOf<FileNotFoundException>().With.Message.Contains("no such file"));
        Assert.That(() => Pl0Compiler.Default.CompileFile(folder.FullName), Throws.TypeOf<IOException>().With.Message.Contains("is a folder"));
        Assert.That(Pl0Compiler.Default.CompileFile(folder.PathOf("a.pl0")).Diagnostics.Single().Message, Does.Contain("binary"));
    }

    [TestCase(5000, true)]
    [TestCase(5001, false)]
    [TestCase(50_000_000, false)]
    public void OfAFileNoMoreIsReadThanTheLimitNeeds(int size, bool fits)
    {
        using var folder = new TemporaryFolder();
        var path = folder.Write("a.pl0", "write(1).".PadRight(5000));
        using (var file = File.OpenWrite(path))
            file.SetLength(size);
        var compiler = Pl0Compiler.Default.WithLimits(CompileLimits.Default with { MaxSourceSize = 5000 });

        var before = GC.GetAllocatedBytesForCurrentThread();
        var compilation = compiler.CompileFile(path);

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(1_000_000));
        Assert.That(compilation.Diagnostics.Select(d => d.Message), fits ? Is.Empty : Has.One.Contains("limit"));
    }

    [Test]
    public void BytesAreReadInTheGivenEncoding() => Assert.That(
        Pl0Compiler.Default.WithEncoding(Encoding.Latin1).WithWarningsAsErrors().Compile(Encoding.Latin1.GetBytes("write('é')."), "a").ToScript().NewRun().Run().Output,
        Is.EqualTo("é\n"));

    [Test]
    public void ToScriptListsEveryError() =>
        Assert.That(Pl0Compiler.Default.Compile("begin a := 1;\nb := 2 end.", "x.pl0").ToScript,
            Throws.TypeOf<Pl0CompilationException>().With.Message.Contains("x.pl0(1,7): error PL0011").And.Message.Contains("x.pl0(2,1): error PL0011"));

    [Test]
    public void LoadLinksHostFunctions()
    {
        var image = Pl0Compiler.Default.WithFunction("f", () => 1L).Compile("write(f).").ToScript().ToImage();

        Assert.That(Pl0Compiler.Default.WithFunction("f", () => 2L).Load(image).NewRun().Run().Output, Is.EqualTo("2\n"));
        Assert.That(() => Pl0Compiler.Default.Load(image), Throws.TypeOf<Pl0LoadException>());
    }

    [Test]
    public Task AFaultIsDescribedLikeADiagnostic()
    {
        var compilation = Pl0Compiler.Default.Compile("function f(n);\n  f := 1 / n + f(n - 1);\nwrite(f(1000)).", "deep.pl0");

        var description = compilation.Describe(compilation.ToScript().NewRun().TryRun().Fault);

        Assert.That(description, Does.StartWith("deep.pl0(2,10): error PL0902").And.Contain("   2 |   f := 1 / n + f(n - 1);\n     |          ^\n"));
        return Snapshot.Verify(description);
    }

    [Test]
    public void AnotherProgramsFaultIsDescribedWithoutASourceLine()
    {
        var fault = Pl0Compiler.Default.Compile("var zero;\n\nwrite(1 / zero).").ToScript().NewRun().TryRun().Fault;

        Assert.That(Pl0Compiler.Default.Compile(".").Describe(fault), Is.EqualTo(fault.ToString()));
    }

    [Test]
    public void MisuseIsAnArgumentException()
    {
        var compiler = Pl0Compiler.Default;
        Action[] misuses =
        [
            () => compiler.Compile(null), () => compiler.Assemble(null), () => compiler.CompileFile(""), () => compiler.WithLanguage((Language)9),
            () => compiler.WithVariable(" "), () => compiler.WithVariable("x", (DataType)9), () => compiler.WithArray("a", 0),
            () => compiler.WithLogger(null), () => compiler.WithEncoding(null), () => compiler.WithLimits(null), () => compiler.Compile(".").GetView((View)99),
        ];

        foreach (var misuse in misuses)
            Assert.That(misuse, Throws.InstanceOf<ArgumentException>());
    }
}
