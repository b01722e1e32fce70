using Pl0.Editing;
using Pl0.Lexing;
using Pl0.Tests.Engines;
using Pl0.Tests.Languages;
using Pl0.Tests.Support;

namespace Pl0.Tests.Editing;

/// <summary>What holds for every text, however broken.</summary>
public class AnyTextTests
{
    // A cut changes little that is far before it, so there the positions take turns. A scale of 10 asks at all of them.
    [Parallelizable]
    [TestCaseSource(typeof(Example), nameof(Example.WithThoseOfApps))]
    public void EveryRequestIsAnsweredAllOverAnExampleCutShortAtEveryToken(Example example)
    {
        var language = Enum.Parse<Language>(Path.GetExtension(example.Name)[1..], ignoreCase: true);
        foreach (var token in Token.Scan(SourceText.From(example.Text, example.Name), language))
        {
            int end = token.Span.End, stride = token.Kind == TokenKind.EndOfFile ? 1 : Math.Max(10 / Specimen.Scale, 1);
            var offsets = Enumerable.Range(0, end + 1).Where(offset => end - offset < 30 || (end - offset) % stride == 0);
            Questioning.Ask(example.Compiler, example.Text[..end], example.Name, offsets);
        }
    }

    [Test]
    public void TheProgramTestsGetTheCompilersDiagnosticsAndAnAnswerEverywhere()
    {
        foreach (var program in ProgramFile.Names.Select(name => new ProgramFile(name)).Where(program => program.Source.Length < 2000))
        {
            var compilation = program.Compiler.Compile(program.Source, program.FileName);
            var document = new Pl0LanguageService(program.Compiler).Analyze(program.Source, program.FileName);

            Assert.That(
                document.Diagnostics.Select(diagnostic => diagnostic.ToString()),
                Is.EquivalentTo(compilation.Diagnostics.Concat(compilation.Hints).Select(diagnostic => diagnostic.ToString())));
            Questioning.Ask(program.Compiler, program.Source, program.FileName, Enumerable.Range(0, program.Source.Length + 1));
        }
    }

    [TestCase("")]
    [TestCase("\uFEFF\uFEFF")]
    [TestCase("var x; x := 1.\u001A\0\0")]
    [TestCase("var 𝑥; 𝑥 ：= \ud800 ｛ a ｝ 1。")]
    [TestCase("\0\0\0")]
    [TestCase("func f() { } print(1);")]
    [TestCase("var ; const = ; procedure ; function ( ; x := . y")]
    public void OddTextIsAnswered(string text) =>
        Questioning.Ask(Marked.Host, text, "script", Enumerable.Range(0, text.Length + 1));

    [Test]
    public void TheCompilersLimitsHold()
    {
        var compiler = Pl0Compiler.Default.WithLimits(new CompileLimits { MaxSourceSize = 10 });
        const string Source = "var x; x := 1 + 2.";
        var document = new Pl0LanguageService(compiler).Analyze(Source);

        Assert.That(document.Diagnostics.Single().Code, Is.EqualTo("PL0120"));
        Assert.That(document.GetWords(), Is.Empty);
        Questioning.Ask(compiler, Source, "script", Enumerable.Range(0, Source.Length + 1));
    }

    [Test]
    public void DeepNestingNeedsNoDeepStack()
    {
        const int Depth = 3000;
        string Many(string part) => string.Concat(Enumerable.Repeat(part, Depth));
        string text = $"var x; {Many("procedure p; ")} x := {Many("(")}x{Many(")")}{Many(";")}.";
        var compiler = Pl0Compiler.Default.WithLimits(new CompileLimits { MaxNesting = 10_000 });

        int references = SmallStack.Run(() =>
        {
            Questioning.Ask(compiler, text, "script", [4, text.LastIndexOf('x'), text.Length]);
            return new Pl0LanguageService(compiler).Analyze(text).GetReferences(4).Count;
        });

        Assert.That(references, Is.EqualTo(3));
    }

    [Test]
    public void MisuseIsAnArgumentException()
    {
        var service = new Pl0LanguageService(Pl0Compiler.Default);
        var document = service.Analyze("var x; .");

        using (Assert.EnterMultipleScope())
        {
            Assert.That(() => new Pl0LanguageService(null), Throws.ArgumentNullException);
            Assert.That(() => service.Analyze(null), Throws.ArgumentNullException);
            Assert.That(() => document.Rename(4, null), Throws.ArgumentNullException);
            Assert.That(() => document.GetHover(-1), Throws.TypeOf<ArgumentOutOfRangeException>());
            Assert.That(() => document.GetCompletions(9), Throws.TypeOf<ArgumentOutOfRangeException>());
            Assert.That(() => document.GetFixes(service.Analyze("x").Diagnostics[0]), Throws.ArgumentException);
        }
    }

    [Test]
    public void ATokenCancelsOnlyTheCallThatIsGivenIt()
    {
        var service = new Pl0LanguageService(Pl0Compiler.Default);
        using var source = new CancellationTokenSource();
        var document = service.Analyze("var x; x := 1.", "script", source.Token);
        source.Cancel();

        using (Assert.EnterMultipleScope())
        {
            Assert.That(() => service.Analyze("", "script", source.Token), Throws.TypeOf<OperationCanceledException>());
            Assert.That(() => document.Rename(4, "y", source.Token), Throws.TypeOf<OperationCanceledException>());
            Assert.That(document.Rename(4, "y").Edits, Has.Count.EqualTo(2));
        }
    }
}
