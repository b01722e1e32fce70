using Pl0.Lexing;

namespace Pl0.Tests.Languages;

public class ExcerptTests
{
    private static string Under(string text, string part) =>
        SourceText.From(text, "test").GetExcerpt(new TextSpan(text.IndexOf(part, StringComparison.Ordinal), part.Length));

    [TestCase("\tx\t:= bad", "bad", "   1 |     x   := bad\n     |            ^^^")]
    [TestCase("结果 := 变量", "变量", "   1 | 结果 := 变量\n     |         ^^^^")]
    [TestCase("e\u0301😀 bad", "bad", "   1 | e\u0301😀 bad\n     |     ^^^")]
    [TestCase("\e[2J\u202E bad", "bad", "   1 | \uFFFD[2J\uFFFD bad\n     |       ^^^")]
    [TestCase("one\r\nbad two\r\nthree", "two\r\nthree", "   2 | bad two\n     |     ^^^")]
    public void TheMarkerStandsUnderItsSpan(string text, string part, string excerpt) => Assert.That(Under(text, part), Is.EqualTo(excerpt));

    [Test]
    public void AHugeLineIsCutOnBothSides()
    {
        var lines = Under(new string('a', 100_000) + "BAD" + new string('z', 100_000), "BAD").Split('\n');

        Assert.That(lines[0], Does.Match(@"^   1 \| \.\.\.a{40}BADz{77}\.\.\.$"));
        Assert.That(lines[1].IndexOf("^^^", StringComparison.Ordinal), Is.EqualTo(lines[0].IndexOf("BAD", StringComparison.Ordinal)));
    }

    [Test]
    public void AHugeNameIsCutInItsMessage() =>
        Assert.That(Pl0Compiler.Default.Compile(new string('x', 100_000) + " := 1.").Diagnostics.Single().Render(), Has.Length.LessThan(400));

    [Test]
    public void ASpanOutsideTheTextIsRefused() =>
        Assert.That(() => SourceText.From("abc", "test").GetExcerpt(new TextSpan(2, 2)), Throws.TypeOf<ArgumentOutOfRangeException>());
}
