using System.Text.Json;
using System.Text.RegularExpressions;
using Pl0.Tests.Languages;
using Pl0.Tests.Support;

namespace Pl0.Tests.Tracing;

/// <summary>Every kind of trace ends as the run does.</summary>
public partial class TraceEndingTests
{
    // A trace takes far longer than a run, so a long program is followed up to a step limit, where both must fault alike.
    private const int MostSteps = 2000;

    public static IEnumerable<string> Examples => Directory.GetFiles(Repository.PathOf("examples", "programs")).Select(Path.GetFileName);

    [TestCaseSource(typeof(ProgramFile), nameof(ProgramFile.NamesThatCompile))]
    public void OfAProgramTest(string name)
    {
        var file = new ProgramFile(name);
        AssertEndsAsTheRun(file.Compiler.Compile(file.Source, file.FileName), file["input"], file.Limits);
    }

    [TestCaseSource(nameof(Examples))]
    public void OfAnExample(string name) =>
        AssertEndsAsTheRun(Pl0Compiler.Default.CompileFile(Repository.PathOf("examples", "programs", name)), "12 18", RunLimits.Default);

    [Test]
    public void ATraceGoesOnAfterACallInTailPosition()
    {
        var stores = new StringWriter();
        var script = Scripts.FromPl0("var n; procedure p; if n > 0 then begin n := n - 1; call p end;\nbegin n := 1; call p; n := 7 end.");

        new Pl0Tracer(script).WriteStores(stores);

        Assert.That(stores.ToString(), Is.EqualTo("1\n0\n7\n"));
    }

    [Test]
    public void APageThatEndsAtAnAsynchronousHookSaysSo()
    {
        var (tracer, page) = (new Pl0Tracer(Scripts.FromPl0("write(1).")), new StringWriter());
        tracer.Run.OnWrite(_ => new TaskCompletionSource().Task);

        Assert.That(tracer.WritePage(page).Status, Is.EqualTo(SessionStatus.Paused));
        Assert.That(Member(page, "lastWords"), Is.EqualTo("The program waits for an asynchronous hook."));
    }

    private static void AssertEndsAsTheRun(Pl0Compilation compilation, string input, RunLimits limits)
    {
        Pl0Run SetUp(Pl0Run run) =>
            run.WithInput(new StringReader(input)).WithLimits(limits with { MaxSteps = Math.Min(limits.MaxSteps, MostSteps) });
        Pl0Tracer NewTracer()
        {
            var tracer = new Pl0Tracer(compilation) { PageLength = Pl0Tracer.MaxPageLength };
            SetUp(tracer.Run);
            return tracer;
        }

        var (result, page) = (SetUp(compilation.ToScript().NewRun()).TryRun(), new StringWriter());
        Pl0Session[] traced = [NewTracer().WriteInstructions(TextWriter.Null), NewTracer().WriteStores(TextWriter.Null), NewTracer().WritePage(page)];

        foreach (var session in traced)
        {
            Assert.That(session.Status, Is.EqualTo(result.Fault is null ? SessionStatus.Completed : SessionStatus.Faulted));
            Assert.That((session.Fault?.ToString(), session.Steps), Is.EqualTo((result.Fault?.ToString(), result.Steps)));
            Assert.That(string.Join('\n', session.Globals), Is.EqualTo(string.Join('\n', result.Globals)));
        }

        Assert.That((Member(page, "ending"), Member(page, "output")), Is.EqualTo((result.Fault is null ? "completed" : "fault", result.Output)));
    }

    private static string Member(StringWriter page, string name) =>
        JsonSerializer.Deserialize<string>(TextMember().Matches(page.ToString()).Single(match => match.Groups[1].Value == name).Groups[2].Value);

    [GeneratedRegex("\"(ending|lastWords|output)\":(\"[^\"]*\")")]
    private static partial Regex TextMember();
}
