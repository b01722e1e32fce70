namespace Pl0.Tests.Languages;

/// <summary>What typed PL/0 compiles to, and what the compiler says beside its errors.</summary>
public class TypedCodeTests
{
    [TestCase("write(n * (90 / 100))", "90 / 100")]
    [TestCase("write(part / (whole + 1) * n)", "part / (whole + 1)")]
    [TestCase("write(sqrt(1 / -2))", "1 / -2")]
    [TestCase("write(0 / 5, 5 / 5, n / 100, n * 90 / 100, 1 div 2, 1 / 0, 1.0 / 2)", null)]
    [TestCase("begin r := 1 / 2; d := 1 / 2; write(d * (90 / 100)) end", null)]
    public void ADivisionOfConstantsThatGivesZeroGetsAHint(string statement, string hinted)
    {
        string source = $"const part = 3; whole = 4; var n: integer; r: real; d: decimal; {statement}.";
        var compilation = Pl0Compiler.Default.WithWarningsAsErrors().Compile(source);

        Assert.That(compilation.Success);
        Assert.That(compilation.Hints.Select(h => source.Substring(h.Location.Span.Start, h.Location.Span.Length)), Is.EqualTo(hinted is null ? [] : new[] { hinted }));
    }

    [TestCase("var a, b; begin b := a++ + a++; write(a, b, ++a, a--, --a) end", "2 1 3 3 1")]
    [TestCase("var a[3], i; begin write(a[i++]++, ++a[i++], a[0]--); write(i, a[0], a[1]) end", "0 1 1\n2 0 1")]
    [TestCase("var r: array[1] of real; c: char; begin r[0] := 0.1; c := 'a'; write(r[0]++ = 0.1, c++, ++c) end", "trueac")]
    [TestCase("var n; procedure p(var x); write(x++, x); p(n)", "0 1")]
    public void IncrementsGiveWhatTheyDoInC(string text, string output) =>
        Assert.That(Pl0Compiler.Default.WithDialect(Dialect.Increments).Compile(text + ".").ToScript().NewRun().Run().Output, Is.EqualTo(output + "\n"));

    [Test]
    public void StatementsOnIntegersFitFormatVersion1()
    {
        const string Source = """
            var i, a[3];
            begin
              for i in a do a[i] += 2;
              do i++ while i in [1, 3..4];
              for i := 3 to 1 step -1 do case i of 1, 2: continue; 3..9: break else exit end
            end.
            """;
        var classic = Pl0Compiler.Default.Compile(".").ToScript().ToImage();
        var script = Pl0Compiler.Default.Compile(Source).ToScript();

        Assert.That(script.Instructions.Max(i => i.Operation), Is.LessThanOrEqualTo(Operation.Duplicate));
        Assert.That(script.Instructions.Where(i => i.Operation == Operation.Operate).Max(i => i.Argument), Is.LessThanOrEqualTo(16));
        Assert.That(script.ToImage()[..10], Is.EqualTo(classic[..10]), "the signature and the format's version");
    }

    [Test]
    public void AConstantIsLoadedInTheTypeThatItsPlaceNeeds()
    {
        var script = Pl0Compiler.Default.Compile("const c = 'c'; var d: decimal; s: string; begin d := 2; s := c end.").ToScript();

        Assert.That(script.Instructions[2..6].Select(i => i.Operation),
            Is.EqualTo([Operation.LoadDecimal, Operation.Store, Operation.LoadString, Operation.Store]));
    }

    [Test]
    public void TheSymbolViewShowsEveryKindOfDeclaration()
    {
        const string Source = """
            const t = 'a;"'; c = 'c'; d = decimal(1.50); r = 0.5; b = true; o = nil;
            var m: array[1..2, 3] of char;
            function f(a[]: real; var s: string): decimal; ;
            .
            """;
        var rows = Pl0Compiler.Default.Compile(Source).GetView(View.Symbols).TrimEnd().Split('\n')
            .Select(row => string.Join(' ', row.Split(' ', StringSplitOptions.RemoveEmptyEntries)));

        Assert.That(rows.Skip(2), Is.EqualTo(
        [
            "t constant string \"a\\u003B\\\"\" 0 - -",
            "c constant char \"c\" 0 - -",
            "d constant decimal 1.50 0 - -",
            "r constant real 0.5 0 - -",
            "b constant bool true 0 - -",
            "o constant - nil 0 - -",
            "m array char[1..2,0..2] - 0 3 6",
            "f function decimal - 0 1 3",
            "function f:",
            "a array parameter real - 1 -2 1",
            "s reference string - 1 -1 1",
        ]));
    }

    [Test]
    public void AHugeCaseIsCheckedForRepeats()
    {
        string arms = string.Concat(Enumerable.Range(0, 50_000).Select(n => $"{n}: ;"));

        Assert.That(Pl0Compiler.Default.Compile($"var n; case n of {arms} 25000: end.").Diagnostics.Single().Code, Is.EqualTo("PL0225"));
    }
}
