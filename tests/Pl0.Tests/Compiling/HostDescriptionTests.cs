using System.Text;
using Pl0.Tests.Support;

namespace Pl0.Tests.Compiling;

[Parallelizable(ParallelScope.All)]
public sealed class HostDescriptionTests
{
    private const string UsesEverything = """
        var b: Basket; p: decimal;
        begin
          b := newBasket; b.note := 'né' + größe;
          for p in b.prices do total += p * rate;
          sizes[1] := limit; flag := isOpen;
          write(b.note, b.tier, best, unnamed, b.times(2), sizes[1], tenth, least, wide, nothing, integer(half), flag);
          if limit < 0 then write(ask('?'));
          return total
        end.
        """;

    private static readonly Pl0Compiler Host = BasketHost.Compiler
        .WithDialect(Dialect.PascalWrite | Dialect.Escapes)
        .WithWarningsAsErrors()
        .WithVariable<decimal>("total").WithParameter<long>("limit").WithArray("sizes", 3).WithVariable<bool>("flag")
        .WithVariable("unit price")
        .WithConstant("größe", "\"ä\"\\\n\t\uFFFD\u202E😀").WithConstant("half", '\uD83D').WithConstant("isOpen", true)
        .WithConstant("best", BasketHost.Tier.Gold).WithConstant("unnamed", (BasketHost.Tier)3)
        .WithConstant("tenth", 0.1).WithConstant("least", long.MinValue)
        .WithConstant("wide", 7922816251426433759354395033.50m).WithConstant("nothing", new decimal(0, 0, 0, true, 2))
        .WithResult<decimal>();

    private static Pl0Compiler Described => Pl0Compiler.FromHostDescription(Host.DescribeHost());

    [Test]
    public Task TheFormatIsStable() => Snapshot.Verify(Host.DescribeHost());

    [Test]
    public void ACompilerWithNothingDeclaredHasOnlyTheMark() =>
        Assert.That(Pl0Compiler.Default.DescribeHost(), Is.EqualTo("{\n  \"pl0Host\": 1\n}\n"));

    [Test]
    [SetCulture("fa-IR")]
    public void AnImageEqualsTheHostsOwnAndRunsThere()
    {
        byte[] image = Described.Compile(UsesEverything).ToScript().ToImage();

        Assert.That(image, Is.EqualTo(Host.Compile(UsesEverything).ToScript().ToImage()));
        Assert.That(Host.Load(image).NewRun().WithValue("limit", 4).Run().GetResult<decimal>(), Is.EqualTo(5m));
        Assert.That(Described.DescribeHost(), Is.EqualTo(Host.DescribeHost()));
    }

    [TestCase("begin limit := 1; rate := 2; newBasket.tier := Gold; write(newBasket.nope, ask(1)) end.")]
    [TestCase("var sizes[4]; return 'text'.")]
    public void MistakesAreThoseThatTheHostFinds(string source)
    {
        string[] found = [.. Described.Compile(source).Diagnostics.Select(each => each.ToString())];

        Assert.That(found, Has.Length.GreaterThan(1).And.EqualTo(Host.Compile(source).Diagnostics.Select(each => each.ToString())));
    }

    [Test]
    public void TheLanguageIsKept()
    {
        var described = Pl0Compiler.FromHostDescription(Pl0Compiler.Default.WithLanguage(Language.Sw).DescribeHost());

        Assert.That(described.Compile("print(1);", "rule.txt").Language, Is.EqualTo(Language.Sw));
    }

    [Test]
    public void ARunFaultsWhereItNeedsTheHostUnlessItBindsAStandIn()
    {
        string json = BasketHost.Compiler.WithFunction("dice", () => 1L).DescribeHost();
        var script = Pl0Compiler.FromHostDescription(json).Compile("var t: Tier; begin t := Gold; write(t, dice) end.").ToScript();

        foreach (var engine in Enum.GetValues<Engine>())
        {
            var result = script.NewRun().WithEngine(engine).TryRun();
            Assert.That(result.Fault.Message, Does.StartWith("only the host can run 'dice'"));
            Assert.That(result.Globals.Single().ToString(), Is.EqualTo("t = Gold"));
        }

        Assert.That(script.NewRun().WithFunction("dice", () => 6L).Run().Output, Is.EqualTo("Gold 6\n"));
    }

    [Test]
    public void EveryUnicodeEncodingAndLineEndReadsTheSame(
        [Values("utf-8", "utf-16", "utf-16BE", "utf-32")] string name, [Values] bool hasMark, [Values("\n", "\r\n", "\r")] string end)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] Saved(string text) => [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(text.ReplaceLineEndings(end))];
        string json = Host.DescribeHost();

        Assert.That(Pl0Compiler.FromHostDescription(Saved("// née\n" + json), "a.json").DescribeHost(), Is.EqualTo(json));
        Assert.That(MistakeIn(Saved("{\n  // é\n  \"pl0Host\": 1, /* 😀 */ ]\n}")), Does.StartWith("a.json(3,26): error PL0600"));
    }

    [Test]
    public void AWholeNumberMayBeWrittenAsOtherProgramsDo([Values("30.0", "3e1", "\"30\"")] string number)
    {
        var compiler = Pl0Compiler.FromHostDescription(
            $$"""{ "pl0Host": 1.0, "constants": [{ "name": "n", "type": "integer", "value": {{number}} }] }""");

        Assert.That(compiler.Compile("write(n).").ToScript().NewRun().Run().Output, Is.EqualTo("30\n"));
    }

    [Test]
    public void ALegacyCodePageIsRefusedAtItsFirstLetter() => Assert.That(
        MistakeIn(Encoding.Latin1.GetBytes("{ \"pl0Host\": 1,\n\"result\": \"Größe\" }")),
        Is.EqualTo("a.json(2,14): error PL0600: this file is not Unicode text; save it as UTF-8"));

    // ` stands for a double quote, and ^ is just before the place of the mistake.
    [TestCase("^`function`: []", "is no key of this object")]
    [TestCase("`strict`: true, ^`strict`: false", "is there twice")]
    [TestCase("`strict`: true ^`result`: `real`", "missing before it")]
    [TestCase("^'strict': true", "straight double quotes")]
    [TestCase("`dialect`: ^`escapes`", "expected an array")]
    [TestCase("`dialect`: [^`pascal`]", "one of \"pascal-write\"")]
    [TestCase("`result`: ^`Order`", "\"Order\" is no type")]
    [TestCase("`globals`: [^7]", "expected an object")]
    [TestCase("`globals`: [^{ `kind`: `variable`, `name`: `a` }]", "needs the key \"type\"")]
    [TestCase("`globals`: [{ `kind`: `variable`, `name`: ^`a\\u001b`, `type`: `real` }]", "but found \"a\\u001B\"")]
    [TestCase("`globals`: [{ `kind`: `parameter`, `name`: ^`a b`, `type`: `real` }]", "one word")]
    [TestCase("`globals`: [{ `kind`: `parameter`, `name`: `a`, `type`: `real`, ^`length`: 2 }]", "is no key")]
    [TestCase("`globals`: [{ `kind`: `variable`, `name`: `a`, `type`: `real`, `length`: ^0 }]", "a length from 1")]
    [TestCase("`globals`: [{ `kind`: `variable`, `name`: `a`, `type`: `real`, `length`: ^4294967297 }]", "do not fit")]
    [TestCase("`constants`: [{ `name`: `a`, `type`: `real`, `value`: ^1e999 }]", "a finite number")]
    [TestCase("`constants`: [{ `name`: `a`, `type`: `integer`, `value`: ^1.5 }]", "a whole number")]
    [TestCase("`constants`: [{ `name`: `a`, `type`: `char`, `value`: ^`ab` }]", "one UTF-16 code unit")]
    [TestCase("`constants`: [{ `name`: `a`, `type`: `char`, `value`: `a` }], `functions`: [{ `kind`: `function`, `name`: ^`a` }]", "twice")]
    [TestCase("`types`: [{ `kind`: `class`, `name`: ^`String` }]", "built-in type")]
    [TestCase("`types`: [{ `kind`: `class`, `name`: `A` }, { `kind`: `enum`, `name`: ^`A` }]", "twice")]
    [TestCase("`types`: [{ `kind`: `class`, `name`: `A` }], `constants`: [{ `name`: `a`, `type`: ^`A`, `value`: 0 }]", "an object")]
    [TestCase("`types`: [{ `kind`: `enum`, `name`: `A` }], `constants`: [{ `name`: `a`, `type`: `A`, `value`: ^`B` }]", "no value of A")]
    public void AMistakeHasItsPlace(string rest, string message)
    {
        string json = "{ `pl0Host`: 1, " + rest + " }";
        byte[] bytes = Encoding.UTF8.GetBytes(json.Replace('`', '"').Replace("^", ""));

        Assert.That(MistakeIn(bytes), Does.StartWith($"a.json(1,{json.IndexOf('^') + 1}): error PL060").And.Contain(message));
    }

    [Test]
    public void EveryDescriptionThatIsCutShortIsRefused()
    {
        string json = Host.DescribeHost().TrimEnd();

        for (int length = 1; length < json.Length; length++)
            Assert.That(MistakeIn(Encoding.UTF8.GetBytes(json[..length])), Does.Contain("error PL0600"));
    }

    [Test]
    public void DeepNestingIsRefused() =>
        Assert.That(MistakeIn(Encoding.UTF8.GetBytes(new string('[', 1_000_000))), Does.Contain("error PL0600"));

    private static string MistakeIn(byte[] bytes) =>
        Assert.Throws<Pl0CompilationException>(() => Pl0Compiler.FromHostDescription(bytes, "a.json")).Diagnostics.Single().ToString();
}
