using System.Globalization;
using Pl0.Tests.Support;

namespace Pl0.Tests.Views;

public class ViewTests
{
    [Test]
    public Task Shows([Values] View view, [Values] Language language) => Snapshot.Verify(Samples.Compile(language).GetView(view));

    [Test]
    public void NoViewDependsOnTheCultureTheWriterOrThePath([Values] View view, [Values] Language language)
    {
        var expected = Samples.Compile(language).GetView(view);
        var original = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NegativeSign = "~", NumberDecimalSeparator = "," } };
        try
        {
            using var writer = new StringWriter { NewLine = "\r\n" };
            Samples.Compile(language).WriteView(view, writer);

            Assert.That(writer.ToString(), Is.EqualTo(expected).And.Not.Contain("folder").And.EndWith("\n"));
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    [Test]
    public void AWrongProgramStillHasTokensAndATree()
    {
        var compilation = Pl0Compiler.Default.Compile("x := (1 + .");

        Assert.That(Enum.GetValues<View>().Where(compilation.HasView), Is.EqualTo([View.Tokens, View.Tree, View.TreeGraph]));
        Assert.That(compilation.GetView(View.Tree), Does.Contain("Name x"));
        Assert.That(compilation.GetListing, Throws.TypeOf<Pl0CompilationException>());
    }

    [Test]
    public void AListingAndAScriptHaveOnlyCode()
    {
        var listing = Pl0Compiler.Default.Assemble("INT 0 3\nRET");

        Assert.That(Enum.GetValues<View>().Where(listing.HasView), Is.EqualTo([View.Code, View.Labels, View.Numeric]));
        Assert.That(() => listing.GetView(View.Tree), Throws.InvalidOperationException);
        Assert.That(() => listing.ToScript().GetView(View.Tree), Throws.TypeOf<ArgumentOutOfRangeException>());
    }

    [Test]
    public void AGraphsLabelsStayText() =>
        Assert.That(Pl0Compiler.Default.Compile("""write('"]; \N &lt;').""").GetView(View.TreeGraph), Does.Contain("""[label="Text\n'\"]; \\N &amp;lt;'", style=filled];"""));

    [Test]
    public void ViewsOfLongAndDeepProgramsGrowLinearlyOnASmallStack([Values] View view)
    {
        static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));
        var source = $"var x; x := {Repeat("1 + (", 450)}x{Repeat(" + x", 10_000)}{Repeat(")", 450)}.";
        var length = 0;

        var thread = new Thread(() => length = Pl0Compiler.Default.Compile(source).GetView(view).Length, 256 * 1024);
        thread.Start();
        thread.Join();

        Assert.That(length, Is.InRange(1, 80 * source.Length));
    }
}
