using Pl0.Tests.Support;
using Pl0.Tests.Views;

namespace Pl0.Tests.Tracing;

public class TextTraceTests
{
    [Test]
    public Task ShowsEachInstruction([Values] Language language) => Snapshot.Verify(Instructions(new Pl0Tracer(Samples.Compile(language))));

    [TestCase(Language.Pl0, "var x, y; begin x := 6; y := x * 7; write(0) end.", "6\n42\n")]
    [TestCase(Language.Pl0, "var a[2]; procedure p(var r); r := -1; p(a[1]).", "-1\n")]
    [TestCase(Language.Sw, "float f; float g; f = 7 / 2; g = f;", "3.5\n3.5\n")]
    public void StoresAreTheStoredValuesAlone(Language language, string source, string expected)
    {
        using var text = new StringWriter();

        new Pl0Tracer(Pl0Compiler.Default.WithLanguage(language).Compile(source)).WriteStores(text);

        Assert.That(text.ToString(), Is.EqualTo(expected));
    }

    [Test]
    public void TheRunTakesInputVariablesAndFunctions()
    {
        var tracer = new Pl0Tracer(Pl0Compiler.Default.WithVariable("k").WithFunction("f", (long x) => x + 1).Compile("var n; begin read(n); write(f(n * k)) end."));
        tracer.Run.WithInput(5).WithVariable("k", 3);

        Assert.That(Instructions(tracer), Does.Contain("\noutput: 16\n"));
    }

    [Test]
    public void LinesStayShortHoweverLargeTheStack()
    {
        var tracer = new Pl0Tracer(Pl0Compiler.Default.Compile("procedure p; var a[1000]; call p; call p."));
        tracer.Run.WithLimits(RunLimits.Default with { MaxCallDepth = 500 });

        var lines = Instructions(tracer).TrimEnd().Split('\n');

        Assert.That(lines[^1], Does.Contain("(493 more frames)").And.Contain("(984 more cells)"));
        Assert.That(lines.Max(line => line.Length), Is.LessThan(800));
    }

    [Test]
    public void AFaultEndsTheTraceAfterTheOutputSoFar()
    {
        using var text = new StringWriter();

        var session = new Pl0Tracer(Pl0Compiler.Default.Compile("var z; write(7, 1 / z).")).WriteInstructions(text);

        Assert.That(session.Fault.Kind, Is.EqualTo(FaultKind.DivisionByZero));
        Assert.That(text.ToString(), Does.EndWith("] 1 0\noutput: 7\n"));
    }

    [Test]
    public void ATraceEndsWhereTheSessionWouldWait()
    {
        var tracer = new Pl0Tracer(Pl0Compiler.Default.Compile("var x; read(x)."));
        Assert.That(tracer.WriteInstructions(TextWriter.Null).Status, Is.EqualTo(SessionStatus.WaitingForInput));

        tracer.Run.OnRead(() => new TaskCompletionSource<long>().Task);
        Assert.That(tracer.WriteInstructions(TextWriter.Null).Status, Is.EqualTo(SessionStatus.Paused));
    }

    [Test]
    public void AnEndlessTraceStreamsAndCanBeCancelled()
    {
        using var text = new StringWriter();
        using var cancellation = new CancellationTokenSource();
        var tracer = new Pl0Tracer(Pl0Compiler.Default.WithFunction("tick", () => StopAfterSomeText()).Compile("while 1 = 1 do tick()."));

        Assert.That(() => tracer.WriteInstructions(text, cancellation.Token), Throws.InstanceOf<OperationCanceledException>());

        void StopAfterSomeText()
        {
            if (text.GetStringBuilder().Length > 10_000)
                cancellation.Cancel();
        }
    }

    [Test]
    public void ATimeoutBoundsTheWholeTrace()
    {
        var tracer = new Pl0Tracer(Pl0Compiler.Default.Compile("while 1 = 1 do ."));
        tracer.Run.WithLimits(RunLimits.Default with { Timeout = TimeSpan.FromMilliseconds(50) });

        Assert.That(tracer.WriteStores(TextWriter.Null).Fault.Kind, Is.EqualTo(FaultKind.Timeout));
    }

    [TestCase(4, SessionStatus.Paused)]
    [TestCase(5, SessionStatus.Completed)]
    public void APageIsCutOnlyIfMoreWasToCome(int length, SessionStatus status)
    {
        using var page = new StringWriter();

        var session = new Pl0Tracer(Pl0Compiler.Default.Compile("var x; x := 1.")) { PageLength = length }.WritePage(page);

        Assert.That((session.Status, page.ToString().Contains("was cut", StringComparison.Ordinal)), Is.EqualTo((status, status == SessionStatus.Paused)));
    }

    private static string Instructions(Pl0Tracer tracer)
    {
        using var text = new StringWriter();
        tracer.WriteInstructions(text);
        return text.ToString();
    }
}
