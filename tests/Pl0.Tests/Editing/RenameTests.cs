using Pl0.Tests.Engines;
using Pl0.Tests.Generation;

namespace Pl0.Tests.Editing;

public class RenameTests
{
    [TestCase("var x; procedure p(x); x := 1; begin $X := x { x } end.", "y", "var y; procedure p(x); x := 1; begin y := y { x } end.")]
    [TestCase("function f(n); $f := f(n); write(f(1)).", "größe", "function größe(n); größe := größe(n); write(größe(1)).")]
    [TestCase("var a[2], $b; a[b] := 1.", "a", "var a[2], a; a[a] := 1.")]
    [TestCase("var x; procedure p($y); y := 1; x := 1.", "x", "var x; procedure p(x); x := 1; x := 1.")]
    [TestCase("var $x; x := 1.", "max", "var max; max := 1.")]
    [TestCase("var $x; x := 1.", "X", "var X; X := 1.")]
    [TestCase("var $step, i; for i := 1 to 2 step step do .", "n", "var n, i; for i := 1 to 2 step n do .")]
    [TestCase("procedure $write(n); ! n; begin write(1); write 1, 2 end.", "show", "procedure show(n); ! n; begin show(1); write 1, 2 end.")]
    [TestCase("var $x; begin x := ; write(x end.", "y", "var y; begin y := ; write(y end.")]
    [TestCase("var $x, x; .", "y", "var y, x; .")]
    [TestCase("sw:var $a; var b; a = b;", "B", "var B; var b; B = b;")]
    [TestCase("sw:var $a; a = 1;", "If", "var If; If = 1;")]
    [TestCase("tiny:PROGRAM VAR $a BEGIN A = a END.", "b", "PROGRAM VAR b BEGIN b = b END.")]
    public void RenamesEveryUseAndNothingElse(string source, string newName, string expected)
    {
        var marked = new Marked(source);
        var result = marked.Document.Rename(marked.Offset, newName);

        Assert.That(result.Refusal, Is.Null);
        Assert.That(Marked.Apply(marked.Text, result.Edits), Is.EqualTo(expected));
    }

    [TestCase("var $x; .", "BEGIN", "'BEGIN' is a keyword")]
    [TestCase("var $x; .", "until", "is a keyword")]
    [TestCase("var $x; .", "Step", "is a keyword")]
    [TestCase("var $x; .", "True", "is a keyword")]
    [TestCase("var $x; .", "", "is no name")]
    [TestCase("var $x; .", "1a", "is no name")]
    [TestCase("var $x; .", "a b", "is no name")]
    [TestCase("var $x; .", "a{}", "is no name")]
    [TestCase("var $x; .", "\uFEFFa", "is no name")]
    [TestCase("var $x; .", "Rate", "one of the host's names")]
    [TestCase("var $x; .", "gold", "one of the host's names")]
    [TestCase("var $x, y; .", "y", "line 1 would get a new message: 'y' is already declared")]
    [TestCase("var $x; procedure p(y);\nx := y; .", "y", "the 'x' on line 2 would mean something else")]
    [TestCase("var x; procedure p($y); x := y; .", "x", "the 'x' on line 1 would mean something else")]
    [TestCase("var ab; procedure p($y); AB := y; .", "AB", "would mean something else")]
    [TestCase("var ab; procedure p($y); ab := y; .", "AB", "not the nearer 'AB'")]
    [TestCase("function $f(a, b); return a; write(max(1, 2)).", "max", "the 'max' on line 1 would mean something else")]
    [TestCase("procedure $p; ; procedure q; procedure r; s; procedure s; ; ; .", "s", "the 's' on line 1")]
    [TestCase("var $b: Basket; write(b.Gold).", "Tier", "would mean something else")]
    [TestCase("var $x; begin x := 1; y := 2 end.", "y", "would mean something else")]
    [TestCase("tiny:PROGRAM VAR $a, b BEGIN END.", "B", "already declared")]
    public void RefusesANameThatWouldChangeTheProgram(string source, string newName, string reason)
    {
        var marked = new Marked(source);
        var result = marked.Document.Rename(marked.Offset, newName);

        Assert.That(marked.Document.PrepareRename(marked.Offset).Refusal, Is.Null);
        Assert.That(result.Refusal, Does.Contain(reason));
        Assert.That(result.Edits, Is.Empty);
    }

    [TestCase("be$gin end.", "no name here")]
    [TestCase("program $p; .", "the program's name")]
    [TestCase("write($rate).", "the host's name")]
    [TestCase("var $limit; .", "the host's name")]
    [TestCase("write(basket.$note).", "the host's name")]
    [TestCase("var t: $Tier; .", "the host's name")]
    [TestCase("write($abs(1)).", "built into the language")]
    [TestCase("write($nothing).", "means nothing")]
    [TestCase("var $x; begin\nx := 1 2 + x end.", "A mistake hides what 'x' means on line 2")]
    public void RefusesWhatIsNotTheScriptsToRename(string source, string reason)
    {
        var marked = new Marked(source);

        Assert.That(marked.Document.PrepareRename(marked.Offset).Refusal, Does.Contain(reason));
        Assert.That(marked.Document.Rename(marked.Offset, "fresh").Refusal, Does.Contain(reason));
    }

    [TestCaseSource(typeof(Example), nameof(Example.All))]
    public void LeavesTheCodeOfAnExampleUnchanged(Example example) =>
        Assert.That(Renaming.Check(example.Compiler, example.Text, example.Name, int.MaxValue).Granted, Is.Positive);

    [TestCase(Language.Pl0, false)]
    [TestCase(Language.Pl0, true)]
    [TestCase(Language.Sw, false)]
    [TestCase(Language.Tiny, false)]
    public void LeavesTheCodeOfGeneratedProgramsUnchanged(Language language, bool isTyped)
    {
        var generator = new ProgramGenerator(new GeneratorOptions(language) { IsTyped = isTyped, Work = 300 });
        var counts = generator.Take(10 * Specimen.Scale, (ulong)Specimen.Seed)
            .Select(program => Renaming.Check(GeneratedHost.Compiler.WithLanguage(language), program.Source, "script", names: 6))
            .ToArray();

        Assert.That(counts.Sum(count => count.Granted), Is.GreaterThan(counts.Length));
        Assert.That(counts.Sum(count => count.Refused), Is.Positive);
    }
}
