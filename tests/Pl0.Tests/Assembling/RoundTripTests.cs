using System.Text;
using Pl0.Tests.Generation;
using Pl0.Tests.Views;

namespace Pl0.Tests.Assembling;

/// <summary>What is listed can be assembled, and is then the same program.</summary>
public class RoundTripTests
{
    private static readonly View[] Listings = [View.Code, View.CodeWithSource, View.Labels];

    private static readonly Pl0Compiler Compiler = GeneratedHost.Compiler;

    [Test]
    public void GeneratedProgramsKeepTheirInstructionsAndBehaviour([Values] Language language)
    {
        foreach (var program in new ProgramGenerator(new GeneratorOptions(language) { CallsHost = language != Language.Tiny }).Take(50))
            AssertRoundTrip(Compiler.WithLanguage(language).Compile(program.Source), program.Input);
    }

    [TestCase(Samples.Classic)]
    [TestCase("procedure unused; procedure inner; call unused; call inner; write(1).")]
    [TestCase("procedure main; procedure L1; procedure main; ; call main; call L1; procedure add; call main; while 1 = 0 do call add.")]
    [TestCase("var größe[2], at; function routine(var as); return as; write(routine(größe[1]), -9223372036854775808).")]
    [TestCase("write('', ' ; // \"q\" \\ \\n \\u0041 ''', '\t\u0001\u0085\u2028\u202E\uFEFF\u001A 结果，😀') { \u2028 LIT 0 1 \f }.")]
    public void AwkwardProgramsDoToo(string source) => AssertRoundTrip(Compiler.Compile(source), "");

    [Test]
    public void HalfASurrogatePairSurvives() => AssertRoundTrip(Compiler.Compile("write('\uD83D', 'a\uDE00')."), "");

    [TestCase("0.1")]
    [TestCase("-0.0")]
    [TestCase("5E-324")]
    [TestCase("1.7976931348623157E+308")]
    public void ARealKeepsEveryBit(string real) =>
        Assert.That(Compiler.Assemble($".real 0 {real}\nINT 0 3\nRET").GetListing(), Does.StartWith($".real 0 {real}\n"));

    [Test]
    public void ANameThatIsNoWordIsQuoted()
    {
        const string declarations = ".var \"a; b\"[1]: bool at 3\n.routine 1 \"1 f\"(var real): bool at 2 in 0\n";
        var listing = Compiler.Assemble(declarations + "INT 0 4\nRET\nINT 0 3\nLIT 0 1\nRTV");

        Assert.That(listing.GetListing(), Does.StartWith(declarations.Replace(";", "\\u003B", StringComparison.Ordinal)));
        Assert.That(Compiler.Assemble(listing.GetView(View.Labels)).GetListing(), Is.EqualTo(listing.GetListing()));
    }

    [Test]
    public void AClassicProgramNeedsOnlyInstructions() =>
        Assert.That(Compiler.Compile(Samples.Classic).GetListing().TrimEnd().Split('\n'), Is.All.Match(@"^ *\d+ [A-Z]{3} \d+ \d+$"));

    private static void AssertRoundTrip(Pl0Compilation original, string input)
    {
        var expected = Outcome(original, input);
        foreach (var view in Listings)
        {
            var text = original.GetView(view);
            var assembled = Compiler.Compile(Encoding.UTF8.GetBytes(text), "saved.pcode");

            Assert.That(assembled.Diagnostics, Is.Empty, text);
            Assert.That(assembled.ToScript().Instructions.SequenceEqual(original.ToScript().Instructions), text);
            Assert.That(assembled.GetListing(), Is.EqualTo(original.GetListing()));
            Assert.That(Outcome(assembled, input), Is.EqualTo(expected), text);
        }
    }

    private static (string, FaultKind?, long) Outcome(Pl0Compilation compilation, string input)
    {
        var result = compilation.ToScript().NewRun().WithEngine(Engine.Textbook).WithInput(new StringReader(input)).TryRun();
        return (result.Output, result.Fault?.Kind, result.Steps);
    }
}
