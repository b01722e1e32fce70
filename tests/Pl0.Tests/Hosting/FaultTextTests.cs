using Pl0.Tests.Support;

namespace Pl0.Tests.Hosting;

public class FaultTextTests
{
    [Test]
    public void AFaultInTheMainBlockIsOneLine() =>
        Assert.That(TextOf("write(1 / 0)."), Is.EqualTo("test.pl0(1,9): error PL0902: division by zero"));

    [Test]
    public void RecursionIsFolded() => Assert.That(TextOf("procedure p;\ncall p;\ncall p.").Split('\n')[1..], Is.EqualTo(
    [
        "  in p at test.pl0(2,6)",
        "  ... this call 99,999 more times",
        "  in (main) at test.pl0(3,6)",
    ]));

    [Test]
    public void MutualRecursionIsFolded() => Assert.That(TextOf("procedure p;\ncall q;\nprocedure q;\ncall p;\ncall p.").Split('\n')[1..], Is.EqualTo(
    [
        "  in q at test.pl0(4,6)",
        "  in p at test.pl0(2,6)",
        "  ... these 2 calls 49,999 more times",
        "  in (main) at test.pl0(5,6)",
    ]));

    [Test]
    public void AStackWithNoPatternKeepsItsTwoEnds()
    {
        string[] lines = TextOf("procedure p(n); if odd (n / 7) then p(n * 75 mod 65537) else p(n * 75 mod 65537);\np(1).").Split('\n');

        Assert.That(lines, Has.Length.LessThan(25).And.One.Match(@"^  \.\.\. 99,9\d\d more calls$"));
        Assert.That(lines[^1], Is.EqualTo("  in (main) at test.pl0(2,1)"));
    }

    private static string TextOf(string source) => Scripts.FromPl0(source).NewRun().TryRun().Fault.ToString();
}
