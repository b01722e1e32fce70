using System.Globalization;
using Pl0.Tests.Support;

namespace Pl0.Tests.Hosting;

public class InputOutputTests
{
    private static readonly Pl0Script Echo = Scripts.FromPl0("var a, b; begin read(a, b); write(a, b); write('sum ', a + b) end.");
    private static readonly Pl0Script EchoEachType = Scripts.FromSw("var i; float f; bool b; read(i); read(f); read(b); print(i); print(f); print(b);");

    [Test]
    public void AHookDecidesWhetherAMistypedValueIsReadAgain([Values] Engine engine)
    {
        var messages = new List<string>();

        var result = Scripts.FromPl0("var a, b; read(a, b).").On(engine).WithInput(new StringReader("x 1.5 7 y 8"))
            .OnInvalidInput(message => { messages.Add(message); return messages.Count < 3; }).TryRun();

        Assert.That((result.GetInteger("a"), result.Fault.Kind), Is.EqualTo((7L, FaultKind.InvalidInput)));
        Assert.That(messages, Is.EqualTo("x 1.5 y".Split().Select(word => $"the input '{word}' is not a 64-bit integer")));
    }

    [Test]
    public void ValuesComeFromAnySource([Values] Engine engine)
    {
        Pl0Run[] runs =
        [
            Echo.On(engine).WithInput(3, -4),
            Echo.On(engine).WithInput([3, -4]),
            Echo.On(engine).WithInput(new List<long> { 3, -4 }),
            Echo.On(engine).WithInput(new StringReader("\uFEFF+3\r\n\t-4")),
            Echo.On(engine).WithInput(3).WithInput(new StringReader("-4")),
        ];

        Assert.That(runs.Select(run => run.Run().Output), Is.All.EqualTo("3 -4\nsum -1\n"));
    }

    [Test]
    public void AReaderThatGivesUpIsATimeoutButAHookIsAHostError([Values] Engine engine)
    {
        using var reader = new ImpatientReader();

        Assert.That(Echo.On(engine).WithInput(reader).TryRun().Fault.Kind, Is.EqualTo(FaultKind.Timeout));
        Assert.That(Echo.On(engine).OnRead(() => reader.Read()).TryRun().Fault.Kind, Is.EqualTo(FaultKind.HostError));
    }

    [TestCase("1", FaultKind.EndOfInput, "ended")]
    [TestCase("1 2.5", FaultKind.InvalidInput, "'2.5'")]
    [TestCase("1 9223372036854775808", FaultKind.InvalidInput, "'9223372036854775808'")]
    [TestCase("1 2\0", FaultKind.InvalidInput, @"'2\u0000'")]
    [TestCase("1 \u001b[2J", FaultKind.InvalidInput, @"'\u001B[2J'")]
    public void BadTextIsAFaultThatQuotesIt(string input, FaultKind kind, string quoted)
    {
        var fault = Echo.NewRun().WithInput(new StringReader(input)).TryRun().Fault;

        Assert.That(fault.Kind, Is.EqualTo(kind));
        Assert.That(fault.Message, Does.Contain(quoted));
    }

    [Test]
    public void AHugeWordIsRefusedAndCutShort()
    {
        var fault = Echo.NewRun().WithInput(new StringReader(new string('0', 100_000) + "1")).TryRun().Fault;

        Assert.That(fault.Message, Has.Length.LessThan(100).And.Contain("000...'"));
    }

    [TestCase("1 NaN true")]
    [TestCase("1 1e999 true")]
    [TestCase("1 1,5 true")]
    [TestCase("1 1.5 1")]
    public void RealsAndBoolsAreReadStrictly(string input) =>
        Assert.That(EchoEachType.NewRun().WithInput(new StringReader(input)).TryRun().Fault.Kind, Is.EqualTo(FaultKind.InvalidInput));

    [Test]
    public void GivenValuesMustFitWhatIsRead()
    {
        Assert.That(EchoEachType.NewRun().WithInput(1, 2, true).Run().Output, Is.EqualTo("1\n2.000000\ntrue\n"));
        Assert.That(EchoEachType.NewRun().WithInput(1.5, 2, true).TryRun().Fault.Kind, Is.EqualTo(FaultKind.InvalidInput));
        Assert.That(EchoEachType.NewRun().WithInput(1, double.NaN, true).TryRun().Fault.Kind, Is.EqualTo(FaultKind.InvalidInput));
        Assert.That(EchoEachType.NewRun().WithInput(1).TryRun().Fault.Kind, Is.EqualTo(FaultKind.EndOfInput));
    }

    [Test]
    public void RealsComeFromACollection()
    {
        double[] values = [0.5, 2];

        Assert.That(Scripts.FromSw("float a; float b; read(a); read(b); print(a * b);").NewRun().WithInput(values).Run().Output, Is.EqualTo("1.000000\n"));
    }

    [Test]
    public void HooksTakeWhatTheyAreForAndTheRestStaysText([Values] Engine engine)
    {
        var written = new List<long>();

        var result = Echo.On(engine).OnRead(() => 7).OnWrite(written.Add).Run();

        Assert.That(written, Is.EqualTo([7L, 7, 14]));
        Assert.That(result.Output, Is.EqualTo("sum \n"));
    }

    [Test]
    public void EveryOperationHasAHook([Values] Engine engine)
    {
        var log = new List<object>();
        Pl0Run Hooked(Pl0Script script) => script.On(engine)
            .OnRead(() => 1).OnReadReal(() => 2.5).OnReadBoolean(() => true)
            .OnWrite(value => log.Add(value)).OnWriteReal(value => log.Add(value)).OnWriteBoolean(value => log.Add(value))
            .OnWriteText(log.Add).OnNewLine(() => log.Add('\n'));

        string output = Hooked(EchoEachType).Run().Output + Hooked(Scripts.FromPl0("write('a').")).Run().Output;

        Assert.That(log, Is.EqualTo(new object[] { 1L, '\n', 2.5, '\n', true, '\n', "a", '\n' }));
        Assert.That(output, Is.Empty);
    }

    [Test]
    public void TheHostsOwnIONeedsOnlyTheClassicOperations([Values] Engine engine)
    {
        var io = new RecordingIO();

        Echo.On(engine).WithIO(io).Run();
        Scripts.FromSw("print(0.5); print(true);").On(engine).WithIO(io).Run();

        Assert.That(io.Log, Is.EqualTo("<5><5>|sum <10>|0.500000|true|"));
        Assert.That(EchoEachType.On(engine).WithIO(io).TryRun().Fault.Exception, Is.TypeOf<NotSupportedException>());
    }

    [Test]
    public void AWriterIsFlushedBeforeAReadAndAtAFault([Values] Engine engine)
    {
        using var stream = new MemoryStream();
        using var writer = new StreamWriter(stream);
        using var reader = new WatchingReader(() => stream.Length);

        var result = Scripts.FromPl0("var x; begin write('x?'); read(x); write(x); write(1 / 0) end.").On(engine).WithOutput(writer).WithInput(reader).TryRun();

        Assert.That((reader.Seen, stream.Length, result.Output), Is.EqualTo((3L, 5L, "")));
    }

    [Test]
    public void AWriterThatFailsIsAFault()
    {
        var writer = new StreamWriter(new MemoryStream([]));

        Assert.That(Scripts.FromPl0("write(1).").NewRun().WithOutput(writer).TryRun().Fault.Exception, Is.TypeOf<NotSupportedException>());
    }

    [Test]
    public void TheCultureChangesNothing([Values("tr-TR", "de-DE", "sv-SE", "ar-SA")] string culture, [Values] Engine engine)
    {
        string Everything()
        {
            var pl0 = Pl0Compiler.Default.Compile("VAR TITLE, i; BEGIN IF 1 = 1 THEN title := -1234567; WRITE(TITLE); I := 9223372036854775807 - TITLE END.");
            var faulted = pl0.ToScript().On(engine).TryRun();
            var sw = EchoEachType.On(engine).WithInput(new StringReader("-3 -1234.5 true")).Run();
            var limited = Scripts.FromPl0("while 1 = 1 do.").On(engine).WithLimits(RunLimits.Default with { MaxSteps = 12_345 }).TryRun();
            return $"{pl0.GetListing()}{faulted.Output}{faulted.Fault}{faulted.Globals[0]}{sw.Output}{limited.Fault}{faulted.GetInteger("title") == -1234567}";
        }

        var original = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            string expected = Everything();
            CultureInfo.CurrentCulture = new CultureInfo(culture);

            Assert.That(Everything(), Is.EqualTo(expected).And.Contain("-1234.500000").And.Contain("12,345 steps"));
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    private sealed class RecordingIO : IScriptIO
    {
        public string Log { get; private set; }

        public void WriteInteger(long value) => Log += $"<{value}>";

        public void EndLine() => Log += "|";

        public long ReadInteger() => 5;

        public void WriteText(string text) => Log += text;
    }

    private sealed class WatchingReader(Func<long> look) : StringReader("7")
    {
        public long Seen { get; private set; }

        public override int Read()
        {
            Seen = look();
            return base.Read();
        }
    }

    private sealed class ImpatientReader : TextReader
    {
        public override int Read() => throw new TimeoutException();
    }
}
