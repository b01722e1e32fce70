using Pl0.Editing;

namespace Pl0.Tests.Editing;

/// <summary>Hover, signature help, definition, references, the outline and colours.</summary>
public class NameTests
{
    [TestCase("var x; $x := 1.", "var x: integer")]
    [TestCase("var m: array[1..2, 3] of real; m$[1, 1] := 1.", "var m: array[1..2, 0..2] of real")]
    [TestCase("const $n = 2 * 21; .", "const n = 42")]
    [TestCase("const $n = 2.0; .", "const n = 2.0")]
    [TestCase("const $s = 'it''s' + '!'; .", "const s = 'it''s!'")]
    [TestCase("const $t = Gold; .", "const t = Tier.Gold")]
    [TestCase("const $b = 1 < 2; .", "const b = true")]
    [TestCase("const n = 1 / 0; write($n).", "const n = ?")]
    [TestCase("procedure $p(a; var b: real; c: array of char); ; .", "procedure p(a: integer, var b: real, c: array of char)")]
    [TestCase("function f: boolean; $f := true; .", "function f(): boolean")]
    [TestCase("write($rate).", "const rate = 0.25")]
    [TestCase("write($ask('a')).", "function ask(string): integer")]
    [TestCase("write($basket.note).", "basket: Basket")]
    [TestCase("write(basket.$NOTE).", "note: string")]
    [TestCase("write(basket.$prices[0]).", "prices: list of decimal")]
    [TestCase("write(basket.$times(2)).", "function times(integer): decimal")]
    [TestCase("write($Tier.Gold).", "enum Tier")]
    [TestCase("write(Tier.$Gold).", "Tier.Gold")]
    [TestCase("var b: $basket; .", "type Basket")]
    [TestCase("write($sqrt(2)).", "function sqrt(x: real): real\nfunction sqrt(x: decimal): real")]
    [TestCase("sw:func $f(var a, float b) { return b; }", "func f(var a, float b): float")]
    [TestCase("sw:bool $a[3];", "bool a[3]")]
    [TestCase("sw:var $a; a = 1; tofloat(a); a = 2;", "var a")]
    [TestCase("sw:var a; $a = 1; tofloat(a); a = 2;", "var a")]
    [TestCase("sw:var a; a = 1; tofloat(a); $a = 2;", "float a")]
    [TestCase("tiny:PROGRAM VAR a BEGIN $A = 1 END.", "VAR a: integer")]
    [TestCase("\uFEFFvar x; x$ := 1.", "var x: integer")]
    [TestCase("var x; $begin end.", null)]
    [TestCase("write($nothing).", null)]
    public void HoverShowsTheDeclaration(string source, string signature)
    {
        var marked = new Marked(source);

        Assert.That(marked.Document.GetHover(marked.Offset)?.Signature, Is.EqualTo(signature));
    }

    [TestCase("// Adds.\n// Twice.\nprocedure p; ;\n$p.", "Adds.\nTwice.")]
    [TestCase("(*\n * Framed (so)\n *)\nprocedure p; ;\n$p.", "Framed (so)")]
    [TestCase("var a; { of a }\n  b; { of b }\n$b := 1.", "of b")]
    [TestCase("var a; { of a }\n  b;\n$b := 1.", "")]
    [TestCase("{ The program. }\n\nvar a;\n$a := 1.", "")]
    [TestCase("write($basket.note).", "Given by the host. A script cannot change it.")]
    [TestCase("write(basket.$note).", "Given by the host.")]
    [TestCase("write($abs(1)).", "The number without its sign.")]
    public void HoverDescribesTheName(string source, string description)
    {
        var marked = new Marked(source);

        Assert.That(marked.Document.GetHover(marked.Offset).Description, Is.EqualTo(description));
    }

    [Test]
    public void EveryBuiltInFunctionHasHelp()
    {
        var marked = new Marked("write($).", Pl0Compiler.Default);
        Completion[] functions = [.. marked.Document.GetCompletions(marked.Offset).Items.Where(item => item.Kind == WordKind.Function)];

        Assert.That(functions, Has.Length.GreaterThan(20));
        Assert.That(
            functions.Select(function => new Marked($"write({function.Label}(1)).").Document.GetHover(6).Description),
            Has.All.EndsWith("."));
    }

    [TestCase("procedure p(a, b); ; begin p($", "procedure p(«a: integer», b: integer)")]
    [TestCase("procedure p(a, b); ; begin call p(1, $) end.", "procedure p(a: integer, «b: integer»)")]
    [TestCase("procedure p(a, b); ; begin p(max(1, 2), (3 + $", "procedure p(a: integer, «b: integer»)")]
    [TestCase("var m[2, 2]; procedure p(a, b); ; begin p(m[1, $", "procedure p(«a: integer», b: integer)")]
    [TestCase("procedure p(a, b); ; begin p(',' { , } $", "procedure p(«a: integer», b: integer)")]
    [TestCase("procedure p(a, b); ; begin p(1, ask($", "function ask(«string»): integer")]
    [TestCase("begin write(basket.times($)) end.", "function times(«integer»): decimal")]
    [TestCase("begin write(round(1.5, $", "function round(x: real, «digits: integer»): real")]
    [TestCase("begin write(substring('ab', 1, $", "function substring(s: string, start: integer, «count: integer»): string")]
    [TestCase("sw:func f(var a, bool b) { } call f(1, $", "func f(var a, «bool b»)")]
    [TestCase("procedure p(a, b); ; begin p(1, 2)$ end.", null)]
    [TestCase("procedure p(a, b); ; begin p(1; limit := $ end.", null)]
    [TestCase("procedure p(a, $b); ; .", null)]
    [TestCase("begin limit := ($", null)]
    public void SignatureHelpShowsTheParameterBeingWritten(string source, string expected)
    {
        var marked = new Marked(source);
        var help = marked.Document.GetSignatureHelp(marked.Offset);
        var signature = help?.Signatures[help.ActiveSignature];
        var parameter = signature?.Parameters[help.ActiveParameter] ?? default;

        Assert.That(signature?.Label.Insert(parameter.End, "»").Insert(parameter.Start, "«"), Is.EqualTo(expected));
    }

    [TestCase("var «x»; procedure p(x); x := 1; begin «$X» := «x» end.")]
    [TestCase("var x; procedure p(«x»); «x$» := 1; begin x := x end.")]
    [TestCase("function «f»(n); «$f» := «f»(n - 1); write(«f»(1)).")]
    [TestCase("var «a»[2], a; begin «$a»[a] := length(«a») end.")]
    [TestCase("procedure p; «$q»; procedure «q»; ; .", 1)]
    [TestCase("procedure «write»(n); ! n; begin «$write»(1); write 1, 2 end.")]
    [TestCase("var «limit»; «$limit» := 1.")]
    [TestCase("var «x»: Nothing; begin «$x» := ; write(«x») end.")]
    [TestCase("var «note»; begin «$note» := length(basket.note) end.")]
    [TestCase("write(basket.«$note», newBasket.«Note»).", null)]
    [TestCase("var t: «Tier»; t := «$Tier».Gold.", null)]
    [TestCase("write(Tier.«Gold», «$Gold»).", null)]
    [TestCase("sw:func «f»() { return 1.5; } float F; F = call «$f»();")]
    [TestCase("tiny:PROGRAM VAR «a» = 1 BEGIN «$A» = «a» END.")]
    public void ReferencesAreTheNamesThatMeanTheSame(string expected, int? declaration = 0)
    {
        var marked = new Marked(expected.Replace("«", "").Replace("»", ""));
        var references = marked.Document.GetReferences(marked.Offset);

        Assert.That(expected.Replace("$", ""), Does.EndWith(marked.Showing(references)).And.Contains("«"));
        Assert.That(marked.Document.GetDefinition(marked.Offset), Is.EqualTo(declaration is { } index ? references[index] : (TextSpan?)null));
    }

    [Test]
    public void TheOutlineNestsAsTheRoutinesDo()
    {
        var marked = new Marked("const n = 1; var a, limit; procedure p(x); var b: real; function f; ; begin b := end; begin");
        string Show(IEnumerable<OutlineItem> items) =>
            string.Join(" ", items.Select(item => $"{item.Kind}:{item.Name}" + (item.Children.Count > 0 ? $"({Show(item.Children)})" : "")));
        var outline = marked.Document.GetOutline();

        using (Assert.EnterMultipleScope())
        {
            Assert.That(Show(outline), Is.EqualTo("Constant:n Variable:a Variable:limit Function:p(Variable:b Function:f)"));
            Assert.That(marked.TextOf(outline[3].Span), Does.StartWith("procedure p").And.EndWith("end"));
            Assert.That(marked.TextOf(outline[3].NameSpan), Is.EqualTo("p"));
            Assert.That(outline[3].Detail, Is.EqualTo("procedure p(x: integer)"));
        }
    }

    [TestCase("var step, to: real; for step := 1 to 2 step step do break.",
        "Keyword Variable! Variable! Type Keyword Variable Operator Number Keyword Number Keyword Variable Keyword Keyword")]
    [TestCase("{a}(*b*) const c = 'x'; // d", "Comment Comment Keyword Constant! Operator Text Comment")]
    [TestCase("procedure p(n: integer); write(n, basket.note, basket.times(1), Tier.Gold, abs(q), true); .",
        "Keyword Function! Parameter! Type Keyword Parameter Parameter Property Parameter Method Number Type EnumValue Function Variable Keyword")]
    [TestCase("sw:float x; /* open", "Type Variable! Comment")]
    public void AWordIsColouredByWhatItMeans(string source, string expected) => Assert.That(
        string.Join(" ", new Marked(source).Document.GetWords().Select(word => word.Kind + (word.IsDeclaration ? "!" : ""))),
        Is.EqualTo(expected));
}
