using Pl0.Tests.Support;

namespace Pl0.Tests.Storage;

/// <summary>
/// Users have stored files like those in <c>Version1</c>, so every release must open them. Never make them anew; the sources beside them only show
/// what they hold. A new format version gets a folder and a fixture of its own.
/// </summary>
public class Version1Tests
{
    private static readonly Pl0Compiler Host = Pl0Compiler.Default.WithFunction("scale", (long x) => x * 10);

    [Test]
    public void AnImageWithNestedRoutinesRuns([Values] Engine engine) =>
        AssertEndOfNested(Host.Load(Read("nested.pl0c")).On(engine).WithInput(3, 4).Start());

    [Test]
    public void ARunThatWaitsInsideNestedRoutinesGoesOn([Values] Engine engine)
    {
        var session = Host.Load(Read("nested.pl0c")).On(engine).Restore(Read("nested.pl0run"));

        Assert.That((session.Status, session.Steps), Is.EqualTo((SessionStatus.WaitingForInput, 2L)));
        Assert.That(session.Frames.Select(frame => $"{frame.Routine}: {string.Join(", ", frame.Variables)}"), Is.EqualTo(
            ["inner: n = 1, x = 0", "outer: r = 5, base = 100", "(main): a = [0, 5, 0], total = 0"]));
        session.ProvideInput(3, 4);
        AssertEndOfNested(session);
    }

    [Test]
    public void ARunWithUnreadValuesOfEachTypeGoesOn([Values] Engine engine)
    {
        var session = Pl0Script.Load(Read("types.pl0c")).On(engine).Restore(Read("types.pl0run"));

        Assert.That((session.Output, session.Advance(100), session.Output), Is.EqualTo(("3\n", SessionStatus.Completed, "3\n2.250000\ntrue\n")));
        Assert.That(session.Globals.Select(global => global.ToString()), Is.EqualTo(["f = 3", "b = false", "n = 3", "parts = [1.500000, 2.250000]"]));
        Assert.That(session.Call("half", 5, false).AsReal(), Is.EqualTo(2.5));
    }

    private static void AssertEndOfNested(Pl0Session session)
    {
        Assert.That((session.Advance(100), session.Output, session.GetInteger("total")), Is.EqualTo((SessionStatus.Faulted, "größe 1 2\n375\n", 375L)));
        Assert.That((session.Fault.Kind, session.Fault.Location.ToString()), Is.EqualTo((FaultKind.DivisionByZero, "nested.pl0(6,98)")));
    }

    private static byte[] Read(string name) => File.ReadAllBytes(Repository.PathOf("tests", "Pl0.Tests", "Storage", "Version1", name));
}
