using Pl0.Tests.Support;

namespace Pl0.Tests.Storage;

/// <summary>
/// Users have stored files like those in <c>Version2</c>, so every release must open them. Never make them anew; the
/// sources beside them only show what they hold.
/// </summary>
public class Version2Tests
{
    private const string End = """
        start
        größe 5 12 3.75xa note
        0.3333333333333333333333333333 1234567890123456789.5 Angry Bob Ann

        """;

    private static readonly Pl0Compiler Host = Pl0Compiler.Default
        .WithEnum<Mood>()
        .WithType<Npc>(npc => npc.PublicProperties())
        .WithParameter<Npc>("me")
        .WithConstant("bonus", 2.5m)
        .WithRequest<Func<string, Mood, long>>("ask");

    private enum Mood { Calm, Angry = 7 }

    [Test]
    public void AnImageWithEveryKindOfTypeRuns([Values] Engine engine)
    {
        var run = World(engine).WithFunction("ask", (string question, Mood mood) => (long)mood);

        Assert.That(run.WithInput(1.25m, 'x', "a note").Run().Output, Is.EqualTo(End));
        Assert.That(
            Host.Load(Read("world.pl0c")).UsedHostNames, Is.EqualTo(["Npc.Friend", "Npc.Name", "ask", "bonus", "me"]));
    }

    [Test]
    public void AListingWithEveryKindOfTypeRuns([Values] Engine engine)
    {
        var run = Host.Compile(Read("world.pcode"), "world.pcode").ToScript().On(engine)
            .WithValue("me", new Npc("Ann", new Npc("Bob", null)))
            .WithFunction("ask", (string question, Mood mood) => (long)mood);

        Assert.That(run.WithInput(1.25m, 'x', "a note").Run().Output, Is.EqualTo(End));
    }

    [Test]
    public void AHostDescriptionDescribesTheSameHost() => Assert.That(
        Pl0Compiler.FromHostDescription(Read("world.json"), "world.json").DescribeHost(), Is.EqualTo(Host.DescribeHost()));

    [Test]
    public void ARunWithAHandlerAboveItsRequestGoesOn([Values] Engine engine)
    {
        var session =
            World(engine).WithKeys<Npc>(npc => npc.Name, name => new Npc(name, null)).Restore(Read("world.pl0run"));

        Assert.That((session.Request.Id, session.Request.ToString()), Is.EqualTo((2L, "ask('hi', Calm)")));
        session.Resume(session.Request, 1);
        session.Continue();
        Assert.That(session.EndedHandler.GetResult<string>(), Is.EqualTo("hi1"));
        Assert.That((session.Request.Id, session.Request.ToString()), Is.EqualTo((1L, "ask('größe 5', Angry)")));
        session.Resume(session.Request, 7);
        Assert.That((session.Continue(), session.Output), Is.EqualTo((SessionStatus.Completed, End)));
    }

    [Test]
    public void ARunInsideALineEndWithAParametersObjectGoesOn([Values] Engine engine)
    {
        var session = Host.Load(Read("lines.pl0c")).On(engine).WithValue("me", new Npc("Cy", null))
            .WithInput(new StringReader("\nnext\n")).Restore(Read("lines.pl0run"));

        Assert.That((session.Continue(), session.Output), Is.EqualTo((SessionStatus.Completed, "4|next|Cy\n")));
    }

    private static Pl0Run World(Engine engine) =>
        Host.Load(Read("world.pl0c")).On(engine).WithValue("me", new Npc("Ann", new Npc("Bob", null)));

    private static byte[] Read(string name) =>
        File.ReadAllBytes(Repository.PathOf("tests", "Pl0.Tests", "Storage", "Version2", name));

    private sealed record Npc(string Name, Npc Friend);
}
