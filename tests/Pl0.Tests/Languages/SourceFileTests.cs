using System.IO.Compression;
using System.Text;

namespace Pl0.Tests.Languages;

/// <summary>A program means the same however it was saved.</summary>
public class SourceFileTests
{
    private const string Program = "var größe;\nbegin\n  größe := 6; // 六\n  write('é', größe * 7)\nend.\n";

    private static Encoding Named(string name) => CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);

    private static Pl0Compilation Compile(byte[] bytes, string name = "test.pl0") => Pl0Compiler.Default.Compile(bytes, name);

    [Test]
    public void UnicodeIsDetected(
        [Values("utf-8", "utf-16", "utf-16BE", "utf-32", "utf-32BE")] string encoding,
        [Values("", "\uFEFF")] string mark,
        [Values("\n", "\r", "\r\n")] string lineEnd)
    {
        var bytes = Named(encoding).GetBytes(mark + Program.ReplaceLineEndings(lineEnd));

        foreach (var file in new[] { bytes, [.. bytes, 0x1A], [.. bytes, .. Named(encoding).GetBytes("\u001A")] })
        {
            Assert.That(Compile(file).Codes(), Is.Empty);
            Assert.That(Compile(file).Output(), Is.EqualTo("é42\n"));
        }
    }

    [TestCase("\uFEFFwrite(42).")]
    [TestCase("write(42).\r\n\u001A")]
    [TestCase("write(42).\u001A\u001A\0\0")]
    [TestCase("write(\u200B6\u00A0*\u30007).")]
    public void AStringLosesItsMarksToo(string text) =>
        Assert.That(Pl0Compiler.Default.WithWarningsAsErrors().Compile(text).Output(), Is.EqualTo("42\n"));

    [Test]
    public void LinesCountOnceWithAnyLineEnd([Values("\n", "\r", "\r\n")] string lineEnd)
    {
        var location = Pl0Compiler.Default.Compile("var x;\n\nbegin\n  y := 1\nend.\n".ReplaceLineEndings(lineEnd)).Diagnostics.Single().Location;

        Assert.That((location.Line, location.Column), Is.EqualTo((4, 3)));
    }

    [TestCase("gbk", "test.pl0", "{ 计算亇结果 }\nwrite(42).")]
    [TestCase("gbk", "test.pl0", "{亇}write(42).")]
    [TestCase("gbk", "test.pl0", "{ 亇结果和亄 } write(42).")]
    [TestCase("gbk", "test.tiny", "{ 亄 }PROGRAM BEGIN WRITE(42) END.")]
    [TestCase("gbk", "test.sw", "/* 计算亇结果 */ print(42); // 亇")]
    [TestCase("shift_jis", "test.pl0", "{ マイナス ｱ} write(42). { ｲ}")]
    [TestCase("big5", "test.pl0", "{ 開始計算 } write(42).")]
    [TestCase("euc-kr", "test.pl0", "/* 최대공약수 */ write(42).")]
    [TestCase("windows-1252", "test.pl0", "begin {entrée, carré} write(\u00A042) { fin… } end.")]
    [TestCase("windows-1251", "test.pl0", "{сумма} write(42).")]
    public void CommentsInALegacyCodePageChangeNothing(string encoding, string name, string text)
    {
        var compilation = Compile(Named(encoding).GetBytes(text), name);

        Assert.That(compilation.Codes(), Is.Empty);
        Assert.That(compilation.Output(), Is.EqualTo("42\n"));
    }

    [TestCase("gbk", "var x；\nbegin\n\u3000\u3000x：＝6；write（x＊7）end。")]
    [TestCase("euc-kr", "var x，y；\u3000write（42）．")]
    [TestCase("shift_jis", "var x;\u3000write(x\u3000+ 42).")]
    public void WideBlanksAndPunctuationSurviveALegacyCodePage(string encoding, string text) =>
        Assert.That(Pl0Compiler.Default.WithWarningsAsErrors().Compile(Named(encoding).GetBytes(text), "test.pl0").Output(), Is.EqualTo("42\n"));

    [Test]
    public void UnmarkedUtf16MayBeNearlyAllComment([Values("utf-16", "utf-16BE")] string encoding) =>
        Assert.That(Compile(Named(encoding).GetBytes($"{{{new string('算', 2000)}}} write(42).")).Output(), Is.EqualTo("42\n"));

    [Test]
    public void ReadingPairsNeverHidesARealMistake() =>
        Assert.That(Compile(Named("windows-1252").GetBytes("begin {carré} write(1 @) { fin } end.")).Codes(), Is.EqualTo("PL0100"));

    [TestCase("windows-1252", "var œuvre; begin œuvre := 1; write(œuvre, '€') end.", "1€\n")]
    [TestCase("gbk", "var 结果, 亇; begin 结果 := 1; 亇 := 2; write(结果, 亇) end.", "1 2\n")]
    public void LegacyBytesInNamesAndStringsGiveOneWarning(string encoding, string text, string output)
    {
        var compilation = Compile(Named(encoding).GetBytes(text));

        Assert.That(compilation.Codes(), Is.EqualTo("PL0105"));
        Assert.That(compilation.Output(), Is.EqualTo(output));
    }

    [TestCase("gbk")]
    [TestCase("utf-16")]
    public void ANamedEncodingIsUsedUnlessAMarkSaysOtherwise(string savedAs)
    {
        byte[] bytes = [.. Named(savedAs).Preamble, .. Named(savedAs).GetBytes("write('结果').")];
        var compilation = Pl0Compiler.Default.WithEncoding(Named("gbk")).Compile(bytes, "test.pl0");

        Assert.That(compilation.Codes(), Is.Empty);
        Assert.That(compilation.Output(), Is.EqualTo("结果\n"));
    }

    [Test]
    public void BytesThatTheNamedEncodingRefusesGiveAWarning()
    {
        var strict = new UTF8Encoding(false, throwOnInvalidBytes: true);

        Assert.That(Pl0Compiler.Default.WithEncoding(strict).Compile(Encoding.Latin1.GetBytes("write('é')."), "test.pl0").Codes(), Is.EqualTo("PL0105"));
    }

    [Test]
    public void ABinaryFileGetsOneErrorThatSaysSo()
    {
        var zipped = new MemoryStream();
        using (var gzip = new GZipStream(zipped, CompressionLevel.Optimal))
            gzip.Write(Encoding.UTF8.GetBytes(Program));
        var noise = new byte[5000];
        new Random(1).NextBytes(noise);

        byte[][] files = [zipped.ToArray(), noise, new byte[64], File.ReadAllBytes(typeof(Pl0Compiler).Assembly.Location)];
        Assert.That(files.Select(file => Compile(file).Codes()), Is.All.EqualTo("PL0106"));
    }

    [Test]
    public void AStrayZeroDoesNotMakeAFileWide() =>
        Assert.That(Compile("write(\01)."u8.ToArray()).Diagnostics.Single().Message, Does.Contain("U+0000"));

    [Test]
    public void InputMayStartWithAMark()
    {
        var script = Pl0Compiler.Default.Compile("var x; begin read(x); write(x) end.").ToScript();

        Assert.That(script.NewRun().WithInput(new StringReader("\uFEFF+42\r\n")).Run().Output, Is.EqualTo("42\n"));
    }
}
