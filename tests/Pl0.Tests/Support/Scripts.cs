namespace Pl0.Tests.Support;

/// <summary>Short ways to a script, for tests that are about what happens after compiling.</summary>
internal static class Scripts
{
    public static Pl0Script FromPl0(string source) => Pl0Compiler.Default.Compile(source, "test.pl0").ToScript();

    public static Pl0Script FromSw(string source) => Pl0Compiler.Default.WithLanguage(Language.Sw).Compile(source, "test.sw").ToScript();

    public static Pl0Run On(this Pl0Script script, Engine engine) => script.NewRun().WithEngine(engine);

    /// <summary>A session whose main block has run to its end.</summary>
    public static Pl0Session StartCompleted(this Pl0Run run)
    {
        var session = run.Start();
        Assert.That(session.Continue(), Is.EqualTo(SessionStatus.Completed));
        return session;
    }
}
