using System.Text;
using Pl0.Tests.Support;
using Pl0.Tests.Views;

namespace Pl0.Tests.Assembling;

public class ListingMistakeTests
{
    [TestCase("", "1 PL0400")]
    [TestCase("Just some words\n; and a comment", "1 PL0400")]
    [TestCase("0 INT 0 3\n1 LOAD 0 3\n2 OPR 0 0", "2 PL0401")]
    [TestCase("5 0 3", "1 PL0401")]
    [TestCase("0 5 0 3\n1 99 0 0", "2 PL0403")]
    [TestCase("INT 0 3\nNEWLIEN\nRET", "2 PL0401")]
    [TestCase("  INT 0 3\n  NEWLIEN\n  RET", "2 PL0401")]
    [TestCase("INT 0 3\nOPR15\nRET", "2 PL0401")]
    [TestCase("INT 0 3\nCAL p\nRET\np: INT 0 3\nRET", "2 PL0402")]
    [TestCase("INT 0 3\nJMP\nRET", "2 PL0402")]
    [TestCase("INT 0 3\nJMP a\na\na\nRET", "4 PL0407")]
    [TestCase("INT 0 3\nLIT 0\nOPR 0 0", "2 PL0402")]
    [TestCase("INT 0 3\nLIT 0 x\nOPR 0 0", "2 PL0402")]
    [TestCase("INT 0 3\nLIT 0 1.5\nOPR 0 0", "2 PL0402")]
    [TestCase("INT 0 3\n1\nOPR 0 0", "2 PL0402")]
    [TestCase(".real 0 1e999\nINT 0 3\nRET", "1 PL0402")]
    [TestCase(".host 0 f(var integer)\nINT 0 3\nRET", "1 PL0402")]
    [TestCase("INT 0 3\nLIT 0 9223372036854775808\nOPR 0 0", "2 PL0403")]
    [TestCase("INT 0 3\nLOD -1 3\nOPR 0 0", "2 PL0403")]
    [TestCase(".routine 1 f() at 2 in 1\nINT 0 3\nRET\nINT 0 3\nRET", "1 PL0403")]
    [TestCase("\n.routine 1 f() at 9 in 0\nINT 0 3\nRET", "2 PL0403")]
    [TestCase("INT 0 3 4\nOPR 0 0", "1 PL0404")]
    [TestCase("0 INT 0 3\n2 OPR 0 15\n3 OPR 0 15\n4 OPR 0 0", "2 PL0405")]
    [TestCase("0 INT 0 3\n7 OPR 0 15\n2 OPR 0 0", "2 PL0405")]
    [TestCase("2000000000 INT 0 3\n2000000001 OPR 0 0", "1 PL0405")]
    [TestCase("2 INT 0 3\n3 OPR 0 0", "1 PL0405")]
    [TestCase(".string 1 \"a\"\n.string 2 \"b\"\nINT 0 3\nRET", "1 PL0405")]
    [TestCase("INT 0 3\nJMP 0 nowhere", "2 PL0406")]
    [TestCase(".routine 1 f() at f in 0\nINT 0 3\nRET", "1 PL0406")]
    [TestCase("a: INT 0 3\na: RET", "2 PL0407")]
    [TestCase(".text 0 \"a\"\nINT 0 3\nRET", "1 PL0408")]
    [TestCase(".string 0 \"a\nINT 0 3\nRET", "1 PL0409")]
    [TestCase(".string 0 \"\\u12\"\nINT 0 3\nRET", "1 PL0409")]
    [TestCase("; remark\nINT 0 3\n\nOPR 0 2\nOPR 0 0", "4 PL0410")]
    [TestCase("INT 0 3\nOPR 0 99\nOPR 0 0", "2 PL0410")]
    [TestCase("INT 0 3\nJMP 0 99", "2 PL0410")]
    [TestCase("INT 0 4\nLOD 1 3\nSTO 0 3\nRET", "2 PL0410")]
    [TestCase("INT 0 3\nLIT 0 1\nSTO 0 2\nRET", "3 PL0410")]
    [TestCase("INT 0 3\nCAL 0 2\nRET", "2 PL0410")]
    [TestCase("INT 0 3\nCAL 1 3\nRET\nINT 0 3\nRET", "2 PL0410")]
    [TestCase("INT 0 3\nTXT 0 0\nRET", "2 PL0410")]
    [TestCase("INT 0 3\nOPR 0 15", "2 PL0410")]
    [TestCase(".var a[2]: integer at 3\nINT 0 4\nRET", "2 PL0410")]
    [TestCase("\n.host 0 f(): integer\nINT 0 3\nRET", "2 PL0411")]
    [TestCase("INT 0 3\nLTI 0 1\nLIT 0\nRET", "2 PL0401, 3 PL0402")]
    public void EachMistakeIsOneDiagnosticOnItsLine(string listing, string expected)
    {
        var compilation = Pl0Compiler.Default.Assemble(listing);

        Assert.That(compilation.Success, Is.False);
        Assert.That(string.Join(", ", compilation.Diagnostics.Select(d => $"{d.Location.Line} {d.Code}")), Is.EqualTo(expected));
    }

    [TestCase(".decimal 0 one", "1 PL0402")]
    [TestCase(".decimal 0", "1 PL0402")]
    [TestCase(".decimal 0 1e29", "1 PL0402")]
    [TestCase(".decimal 1 1.5", "1 PL0405")]
    [TestCase(".type 0 Tier: enmu\n.value Gold 5\n.var t: Tier at 3", "1 PL0402")]
    [TestCase(".type 0 Tier enum\n.value Gold 5", "1 PL0402")]
    [TestCase(".type 1 Tier: enum\n.value Gold 5\n.var t: Tier at 3", "1 PL0405")]
    [TestCase(".type", "1 PL0402")]
    [TestCase(".type 0 char: enum", "1 PL0402")]
    [TestCase(".type 0 Tier: enum\n.type 1 Tier: enum", "2 PL0402")]
    [TestCase(".type 0 Tier: object", "1 PL0411")]
    [TestCase(".type 0 Cart: object\n.host 0 \"Cart.size\"(Cart): integer", "1 PL0411")]
    [TestCase(".type 0 Tier: enum\n.value Gold 6", "1 PL0411")]
    [TestCase(".type 0 Tier: enum\n.value Gold", "2 PL0402")]
    [TestCase(".type 0 Basket: object\n.value Gold 5", "2 PL0402")]
    [TestCase(".value Gold 5", "1 PL0402")]
    [TestCase(".constant", "1 PL0402")]
    [TestCase(".constant rate 5", "1 PL0404")]
    [TestCase(".host 0 ask(integer): integer request", "1 PL0411")]
    [TestCase(".host 0 f(array of integer)", "1 PL0402")]
    [TestCase(".routine 1 f(array integer) at 0 in 0", "1 PL0402")]
    [TestCase(".routine 1 f(var array of integer) at 0 in 0", "1 PL0402")]
    [TestCase(".var t: Tier at 3", "1 PL0402")]
    [TestCase(".var a[0]: char at 3", "1 PL0403")]
    [TestCase(".var a[2 to 1]: char at 3", "1 PL0403")]
    [TestCase(".var a[1..2]: char at 3", "1 PL0402")]
    [TestCase(".var a[1 to 2, 3]: char at 3", "1 PL0402")]
    [TestCase(".var a[1 to 65536, 1 to 65536]: char at 3", "1 PL0403")]
    [TestCase(".var a[-9223372036854775808 to 9223372036854775807]: char at 3", "1 PL0403")]
    [TestCase(".var a: char at 3 parameter result", "1 PL0404")]
    public void SoIsEachMistakeAboutTypes(string directives, string expected) => Assert.That(
        BasketHost.Compiler.Assemble(directives + "\nINT 0 9\nRET").Diagnostics.Select(d => $"{d.Location.Line} {d.Code}"), Is.EqualTo([expected]));

    [Test]
    public void AHostFunctionMustHaveTheListedSignature()
    {
        var compilation = Pl0Compiler.Default.WithFunction("f", () => 1.5).Assemble(".host 0 f(): integer\nINT 0 3\nRET");

        Assert.That(compilation.Diagnostics.Single().Message, Does.Contain("(): real"));
    }

    [Test]
    public void AStringInAnUnknownEncodingGetsAWarning()
    {
        var bytes = Encoding.Latin1.GetBytes("; entrée\n.string 0 \"é\"\nINT 0 3\nRET");

        var warning = Pl0Compiler.Default.Compile(bytes, "a.pcode").Diagnostics.Single();

        Assert.That((warning.Severity, warning.Location.Line), Is.EqualTo((Severity.Warning, 2)));
        Assert.That(Pl0Compiler.Default.WithWarningsAsErrors().Compile(bytes, "a.pcode").Success, Is.False);
    }

    [Test]
    public void TheSourceLimitApplies()
    {
        const string listing = "INT 0 3\nRET";
        bool Fits(int size) => Pl0Compiler.Default.WithLimits(CompileLimits.Default with { MaxSourceSize = size }).Assemble(listing).Success;

        Assert.That((Fits(listing.Length), Fits(listing.Length - 1)), Is.EqualTo((true, false)));
    }

    [Test]
    public void TheErrorLimitApplies() =>
        Assert.That(Pl0Compiler.Default.Assemble(string.Concat(Enumerable.Repeat("X 0 0\n", 100_000))).Diagnostics, Has.Length.InRange(100, 101));

    [Test]
    public void RoutinesNestedTooDeeplyAreRefused()
    {
        var listing = string.Concat(Enumerable.Range(1, 20_000).Select(n => $"INT 0 3\nCAL 0 {3 * n}\nRET\n")) + "INT 0 3\nRET";

        Assert.That(Pl0Compiler.Default.Assemble(listing).Diagnostics.Single().Message, Does.Contain("nest"));
    }

    [Test]
    public void ADamagedListingIsRefusedOrRunsAndListsAgain([Values] Language language, [Values(View.Code, View.Labels)] View view)
    {
        string[] pieces = ["0", "1", "3", "-1", "40", "2147483647", "-9223372036854775808", "CAL", "JMP", "INT", "OPR", "RTV", "LOD", "\"", "\\", ":", ".var", "main", "\n", ""];
        var words = Samples.Compile(language).GetView(view).Replace("\n", " \n ", StringComparison.Ordinal).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var random = new Random(1);
        var accepted = 0;
        for (var round = 0; round < 600; round++)
        {
            var damaged = words.ToArray();
            damaged[random.Next(damaged.Length)] = pieces[random.Next(pieces.Length)];
            var compilation = Pl0Compiler.Default.Compile(Encoding.UTF8.GetBytes(string.Join(' ', damaged)), "a.pcode");
            if (!compilation.Success)
            {
                Assert.That(compilation.Diagnostics.Select(d => d.Render()), Is.Not.Empty.And.All.Contains("error PL04"));
                continue;
            }

            accepted++;
            var script = compilation.ToScript();
            Assert.That(Pl0Compiler.Default.Assemble(script.GetView(view)).ToScript().Instructions, Is.EqualTo(script.Instructions));
            var tracer = new Pl0Tracer(script);
            tracer.Run.WithLimits(RunLimits.Default with { MaxSteps = 20 });
            Assert.That(tracer.WriteInstructions(TextWriter.Null).Status, Is.Not.EqualTo(SessionStatus.Paused));
        }

        Assert.That(accepted, Is.InRange(1, 599));
    }
}
