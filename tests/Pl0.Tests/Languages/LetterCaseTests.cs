using System.Text;

namespace Pl0.Tests.Languages;

/// <summary>The libraries have their own table of cases, since each runtime follows another version of Unicode.</summary>
public class LetterCaseTests
{
    [Test]
    public void EveryLetterThatDotNetMapsIsMappedLikewise([Values] bool isUp)
    {
        var map = Pl0Compiler.Default.WithParameter<string>("s").WithResult<string>()
            .CompileExpression(isUp ? "upper(s)" : "lower(s)").ToScript().ToFunction<string, string>();
        string Expected(string text) => isUp ? text.ToUpperInvariant() : text.ToLowerInvariant();

        // This machine's Unicode may not know the newest letters, or may know newer ones.
        var known = Enumerable.Range(0, 0x20000).Where(Rune.IsValid).Select(char.ConvertFromUtf32).Where(letter => Expected(letter) != letter);

        Assert.That(known.Count(letter => map(letter) == Expected(letter)), Is.GreaterThan(1300));
        Assert.That(known.Where(letter => map(letter) != Expected(letter) && map(letter) != letter), Is.Empty);
        Assert.That(map("1 数 😀 \uD801 \uDC00"), Is.EqualTo("1 数 😀 \uD801 \uDC00"));
    }
}
