namespace Pl0.Tests.Languages;

/// <summary>"Did you mean": which name is offered, and that the search has a bound.</summary>
public class SuggestionTests
{
    [TestCase("total", "totl", "total")]
    [TestCase("total", "tottal", "total")]
    [TestCase("total", "tatal", "total")]
    [TestCase("total", "ttoal", "total")]
    [TestCase("total", "TOTL", "total")]
    [TestCase("größe", "GRÖße1", "größe")]
    [TestCase("customerName", "custmrNam", "customerName")]
    [TestCase("customerName", "cstmrNam", null)]
    [TestCase("total", "ttola", null)]
    [TestCase("x", "y", null)]
    [TestCase("counter, counted12", "counte", "counter")]
    [TestCase("counted12, counter", "counted1", "counted12")]
    public void TheNearestNameIsOffered(string declared, string typed, string offered) =>
        Assert.That(Offers($"var {declared}; {typed} := 1."), Is.EqualTo([offered]));

    [Test]
    public void ASmallProgramGetsEverySuggestion() =>
        Assert.That(Offers(Misspelt(names: 100, typos: 100)), Is.EqualTo(Enumerable.Range(0, 100).Select(NameOf)));

    [Test]
    public void AmongThousandsOfNamesTheSearchStopsAndOffersNothingWrong()
    {
        var offers = Offers(Misspelt(names: 5000, typos: 100));
        int given = offers.Count(offer => offer is not null);

        Assert.That(offers, Has.Length.EqualTo(100));
        Assert.That(given, Is.InRange(3, 20));
        Assert.That(offers.Take(given), Is.EqualTo(Enumerable.Range(0, given).Select(NameOf)));
        Assert.That(Offers(Misspelt(names: 5000, typos: 100)), Is.EqualTo(offers));
    }

    private static string NameOf(int number) => $"customer_credit_{number:D4}";

    private static string Misspelt(int names, int typos) =>
        $"var {string.Join(",", Enumerable.Range(0, names).Select(NameOf))};"
        + $"begin {string.Concat(Enumerable.Range(0, typos).Select(number => $"customer_creditx{number:D4} := 1;"))} end.";

    private static string[] Offers(string source) =>
        [.. Pl0Compiler.Default.Compile(source).Diagnostics.Select(d => d.Message.Split('\'') is [_, _, _, var name, _] ? name : null)];
}
