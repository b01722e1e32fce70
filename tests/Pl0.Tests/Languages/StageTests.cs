using Pl0.CodeGen;
using Pl0.Lexing;
using Pl0.Parsing;

namespace Pl0.Tests.Languages;

/// <summary>Each stage through the public API of its own assembly.</summary>
public class StageTests
{
    private static SourceText Source(string text) => SourceText.From(text, "test");

    private static string Outline(SyntaxNode node) =>
        node.Kind < SyntaxKind.Program ? node.Text : $"{node.Kind}({string.Join(' ', node.Children.Select(Outline))})";

    [TestCase(Language.Pl0, "IF x≠1{c}then!'a''b'", "If IF|Name x|NotEqual ≠|Integer 1|Then then|Exclamation !|Text 'a''b'|EndOfFile ")]
    [TestCase(Language.Pl0, "$% 'open\n(* open", "Stray $|Percent %|UnclosedText 'open|UnclosedComment (* open|EndOfFile ")]
    [TestCase(Language.Sw, "If 1...2.5--{", "Name If|Integer 1|Ellipsis ...|Real 2.5|MinusMinus --|LeftBrace {|EndOfFile ")]
    [TestCase(Language.Tiny, "endif{{}}< =~", "EndIf endif|LessOrEqual < =|Tilde ~|EndOfFile ")]
    public void TokensHaveAKindASpanAndText(Language language, string text, string expected)
    {
        var tokens = Token.Scan(Source(text), language).ToList();

        Assert.That(string.Join('|', tokens.Select(token => $"{token.Kind} {token.Text}")), Is.EqualTo(expected));
        Assert.That(tokens.Select(token => text[token.Span.Start..token.Span.End]), Is.EqualTo(tokens.Select(token => token.Text)));
    }

    [TestCase(Language.Pl0, "var x; while x < 9 do begin x := -x * 2 + 1 - y end.", "Variable(x)")]
    [TestCase(Language.Sw, "var x; while x < 9 { x = -x * 2 + 1 - y; }", "Variable(var x)")]
    public void TheLanguagesShareOneTree(Language language, string text, string declaration)
    {
        var tree = SyntaxTree.Parse(Source(text), language);

        Assert.That(tree.Diagnostics, Is.Empty);
        Assert.That(
            Outline(tree.Root),
            Is.EqualTo($"Program(Block({declaration} While(Comparison(x < 9) Compound(Assignment(x Chain(Negative(Chain(x * 2)) + 1 - y))))))"));
    }

    [Test]
    public void ATreeSurvivesAnError()
    {
        var tree = SyntaxTree.Parse(Source("begin x := ; y := 2 end."), Language.Pl0);
        var second = tree.Root.Children.Single().Children.Single().Children.Last();

        Assert.That(tree.Diagnostics.Single().ToString(), Is.EqualTo("test(1,12): error PL0024: an expression expected, but found ';'"));
        Assert.That((Outline(second), second.Span), Is.EqualTo(("Assignment(y 2)", new TextSpan(13, 6))));
    }

    [Test]
    public void SymbolsAreListedByScope()
    {
        var source = Source("const k = 7; var a[2], x; function f(n; var r); procedure p; var y; ; ; procedure q; var z; ; .");
        var rows = Compilation.Create(source, CompileOptions.Default).Symbols
            .Select(s => $"{s.Scope?.Name}/{s.Name} {s.Kind} {s.Type} {s.Value} L{s.Level} @{s.Address} #{s.Size}");

        Assert.That(string.Join('\n', rows), Is.EqualTo("""
            /k Constant Integer 7 L0 @ #
            /a Array Integer  L0 @3 #2
            /x Variable Integer  L0 @5 #1
            /f Function Integer  L0 @1 #3
            /q Procedure   L0 @8 #4
            f/n Parameter Integer  L1 @-2 #1
            f/r ReferenceParameter Integer  L1 @-1 #1
            f/p Procedure   L1 @2 #4
            p/y Variable Integer  L2 @3 #1
            q/z Variable Integer  L1 @3 #1
            """.ReplaceLineEndings("\n")));
    }

    [Test]
    public void CodeGenAloneGivesAScriptOrErrors()
    {
        var options = new CompileOptions { Language = Language.Sw, WarningsAreErrors = true };

        Assert.That(Compilation.Create(Source("print(6 * 7);"), options).Script.NewRun().Run().Output, Is.EqualTo("42\n"));
        Assert.That(Compilation.Create(Source("var i; i = 1.5;"), options).Script, Is.Null);
    }
}
