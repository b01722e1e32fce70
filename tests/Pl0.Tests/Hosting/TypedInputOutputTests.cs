using Pl0.Tests.Support;

namespace Pl0.Tests.Hosting;

/// <summary>Reading and writing strings, decimals, chars and enums, by each route.</summary>
public class TypedInputOutputTests
{
    private static readonly Pl0Script Echo = Shop.Types.Script(
        "var d: decimal; c: char; t: Tier; s: string; begin read(d, c, t, s); write(d, t, c, s) end.");

    private static readonly decimal[] Amounts = [1.50m];

    [Test]
    public void AsTextAndAsValues([Values] Engine engine)
    {
        var session = Echo.On(engine).WithInput(Amounts, 'x').StartStopped();
        session.ProvideInput(Tier.Gold, "a b");
        session = Echo.On(engine).Restore(session.Save());
        session.Continue();

        Assert.That(session.Output, Is.EqualTo("1.50 Goldxa b\n"));
        Assert.That(
            Echo.On(engine).WithInput(new StringReader("1.50 x gold a b\n")).Run().Output, Is.EqualTo(session.Output));
        Assert.That(() => session.ProvideInput(new Npc("")), Throws.ArgumentException);
    }

    [TestCase("a b\u001A", "a b")]
    [TestCase("a\u001Ab", "a\u001Ab")]
    public void OnlyAFinalControlZIsIgnored(string written, string read) =>
        Assert.That(Echo.NewRun().WithInput(new StringReader("1 x gold " + written)).Run().Output, Is.EqualTo($"1 Goldx{read}\n"));

    [Test]
    public async Task ThroughHooks([Values] Engine engine)
    {
        var (written, texts) = (new List<object>(), new Queue<string>(["Gold", "a b", "Basic", null]));
        Echo.On(engine).OnReadDecimal(() => 1.5m).OnReadChar(() => 'x').OnReadText(texts.Dequeue)
            .OnWriteDecimal(d => written.Add(d)).OnWriteText(written.Add).Run();
        await Echo.On(engine)
            .OnReadDecimal(async () => { await Task.Yield(); return 2m; })
            .OnReadChar(() => new ValueTask<char>('y'))
            .OnReadText(() => Task.FromResult(texts.Dequeue()))
            .OnWriteDecimal(async d => { await Task.Yield(); written.Add(d); })
            .OnWriteText(async s => { await Task.Yield(); written.Add(s); })
            .RunAsync();

        Assert.That(written, Is.EqualTo(new object[] { 1.5m, "Gold", "x", "a b", 2m, "Basic", "y", "" }));
    }

    [Test]
    public void ThroughTheHostsOwnIO([Values] Engine engine)
    {
        var io = new TextOnlyIO();
        Echo.On(engine).WithIO(io).OnReadDecimal(() => 1.50m).OnReadChar(() => 'x').Run();

        Assert.That(io.Written, Is.EqualTo(["1.50", "Gold", "x", "Gold", "\n"]));
        Assert.That(Echo.On(engine).WithIO(io).TryRun().Fault.Message, Does.Contain("does not implement ReadDecimal"));
    }

    [TestCase("1|one|two|", "one,two")]
    [TestCase("1  one |two", "one ,two")]
    [TestCase("1 \t|  one||", "  one,")]
    [TestCase("1||two|", ",two")]
    [TestCase("|1|one|", "EndOfInput")]
    public void AStringIsTheRestOfTheLineOrElseTheNext(string text, string expected)
    {
        var script = Scripts.FromPl0("var n; a, b: string; begin read(n, a, b); write(a, ',', b) end.");
        foreach (var end in new[] { "\n", "\r\n", "\r" })
        {
            using var reader = new StringReader(text.Replace("|", end, StringComparison.Ordinal));

            // Saving after each instruction must not lose the place in the line.
            var session = script.NewRun().WithInput(reader).Start();
            while (session.StepInstruction() == SessionStatus.Paused)
                session = script.NewRun().WithInput(reader).Restore(session.Save());
            Assert.That(session.Fault?.Kind.ToString() ?? session.Output.TrimEnd('\n'), Is.EqualTo(expected));
        }
    }

    [Test]
    public void TakenOutputCountsNoMore()
    {
        var session = Scripts.FromPl0("procedure say; write('hello'); .").NewRun()
            .WithLimits(RunLimits.Default with { MaxOutputBytes = 10 }).StartCompleted();
        for (int i = 0; i < 5; i++)
        {
            session.Call("say");
            Assert.That((session.TakeOutput(), session.Output), Is.EqualTo(("hello\n", "")));
        }
    }

    [Test]
    public void AnIOOfTheHostsGetsCharsAndDecimalsAsTheyAre([Values] Engine engine)
    {
        var io = new TypedIO();

        Scripts.FromPl0("var c: char; d: decimal; begin read(c, d); write(c, d * 2) end.").On(engine).WithIO(io).Run();

        Assert.That(io.Written, Is.EqualTo(new object[] { "é", 2.50m }));
    }

    private sealed class TypedIO : IScriptIO
    {
        public List<object> Written { get; } = [];

        public void WriteInteger(long value) => Written.Add(value);

        public long ReadInteger() => throw new NotSupportedException();

        public void EndLine()
        {
        }

        public void WriteText(string text) => Written.Add(text);

        public void WriteDecimal(decimal value) => Written.Add(value);

        public char ReadChar() => 'é';

        public decimal ReadDecimal() => 1.25m;
    }

    private sealed class TextOnlyIO : IScriptIO
    {
        public List<string> Written { get; } = [];

        public void WriteInteger(long value) => throw new NotSupportedException();

        public long ReadInteger() => throw new NotSupportedException();

        public void EndLine() => Written.Add("\n");

        public void WriteText(string text) => Written.Add(text);

        public string ReadText() => "Gold";
    }
}
