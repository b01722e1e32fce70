using System.Text;
using Pl0.Tests.Languages;
using Pl0.Tests.Support;

namespace Pl0.Tests.Assembling;

/// <summary>Every listing of a typed program assembles to the same code, the same declarations and the same results.</summary>
public class TypedRoundTripTests
{
    private const string Hostile = " ; // \"q\" \\ \\n \\u0041 '' \t\u0001\u0085\u2028\u202E\uFEFF\u001A 结果，😀 .string 9 ";

    // Enums with the names of a listing's own words.
#pragma warning disable CS8981, IDE1006
    private enum @object { at = -1, request = int.MaxValue }

    private enum request { of, result }
#pragma warning restore CS8981, IDE1006

    private enum हिन्दी { नमस्ते }

    [TestCaseSource(typeof(ProgramFile), nameof(ProgramFile.NamesThatCompile))]
    public void OfAProgramTest(string name)
    {
        var file = new ProgramFile(name);
        AssertRoundTrip(file.Compiler, file.Compiler.Compile(file.Source, file.FileName), run => run.WithInput(new StringReader(file["input"])));
    }

    [TestCase($"var s: string; c: char; begin s := '{Hostile}'; c := ';'; write(s + c, length(s), '{Hostile}') end.")]
    [TestCase("var d: decimal; begin d := 1.0; write(d); d := 1.00; write(d); d := -7922816251426433759354395.0335; write(d) end.")]
    [TestCase("var to_[-3..-2, 0..0, 2], parameter[0..1]: char; procedure seq(array_: array of char; var result: char); ; seq(parameter, parameter[1]).")]
    [TestCase("var a[9223372036854775806..9223372036854775807]; write(a[9223372036854775807]).")]
    [TestCase("var b: Basket; p: decimal; begin b := newBasket(); b.note += 'x'; for p in b.prices do write(p * rate); write(b.note, b.tier, b.times(2)) end.")]
    [TestCase("function f(t: Tier; list: array of Basket): Basket; return list[0]; var all[2]: Basket; write(f(Tier.Gold, all).note).")]
    [TestCase("write(ask('how many?')).")]
    public void OfTypedPrograms(string source) => AssertRoundTrip(BasketHost.Compiler, BasketHost.Compiler.Compile(source), run => run);

    [Test]
    public void OfAParameterAndAResult()
    {
        var compiler = BasketHost.Compiler.WithParameter<string>("name").WithResult<decimal>();
        var compilation = compiler.Compile("if name = 'Ann' then return rate.");

        AssertRoundTrip(compiler, compilation, run => run.WithValue("name", "Ann"));
        Assert.That(compilation.GetListing(), Does.Contain(".constant rate\n.var name: string at 3 parameter\n.var \"(result)\": decimal at 4 result\n"));
    }

    [Test]
    public void OfTypesWithAwkwardNames()
    {
        var compiler = Pl0Compiler.Default.WithEnum<@object>().WithEnum<request>().WithEnum<हिन्दी>()
            .WithFunction("f", (@object _) => request.result);

        AssertRoundTrip(compiler, compiler.Compile("var at: object; h: हिन्दी; begin at := object.request; write(at, f(at), h) end."), run => run);
    }

    private static void AssertRoundTrip(Pl0Compiler compiler, Pl0Compilation original, Func<Pl0Run, Pl0Run> setUp)
    {
        var listing = original.ToScript().GetView(View.Code);
        var directives = string.Concat(listing.Split('\n').Where(line => line.StartsWith('.')).Select(line => line + "\n"));

        // A classic program is listed without its names.
        string Outcome(Pl0Compilation compilation)
        {
            var result = setUp(compilation.ToScript().NewRun()).WithEngine(Engine.Textbook).WithLimits(RunLimits.Default with { MaxSteps = 2000 }).TryRun();
            return $"{result.Output} {result.Fault?.Message} {result.Steps} {(directives.Contains(".var") ? string.Join(", ", result.Globals) : "")}";
        }

        var expected = Outcome(original);
        foreach (var text in new[] { listing, original.GetView(View.CodeWithSource), original.GetView(View.Labels), directives + original.GetView(View.Numeric) })
        {
            var assembled = compiler.Compile(Encoding.UTF8.GetBytes(text), "saved.pcode");

            Assert.That(assembled.Diagnostics, Is.Empty, text);
            Assert.That(assembled.GetListing(), Is.EqualTo(listing));
            Assert.That(Outcome(assembled), Is.EqualTo(expected), text);
        }
    }
}
