using Microsoft.Extensions.Logging;

namespace Pl0.Tests.Compiling;

public class LoggingTests
{
    [TestCase("write(1).", "1 Compiled, 3 Finished")]
    [TestCase("var z; write(1 / z).", "1 Compiled, 4 Faulted")]
    [TestCase("write(x).", "5 Rejected")]
    public void EventsKeepTheirIdsAndNames(string source, string expected)
    {
        var logger = new Recorder(LogLevel.Debug);

        var compilation = Pl0Compiler.Default.WithLogger(logger).Compile(source, "rule.pl0");
        if (compilation.Success)
            compilation.ToScript().NewRun().TryRun();

        Assert.That(string.Join(", ", logger.Events), Is.EqualTo(expected));
        Assert.That(logger.Messages, Is.All.Contains("rule.pl0"));
    }

    [Test]
    public void AHotLoopLogsItsMoveToCompiledCode()
    {
        var logger = new Recorder(LogLevel.Debug);

        Pl0Compiler.Default.WithLogger(logger).Compile("var i; while i < 20000000 do i := i + 1.").ToScript().NewRun().Run();

        Assert.That(logger.Events, Is.EqualTo(["1 Compiled", "2 MovedToCompiledCode", "3 Finished"]));
    }

    [Test]
    public void ALoadedScriptLogsToo()
    {
        var logger = new Recorder(LogLevel.Debug);

        Pl0Compiler.Default.WithLogger(logger).Load(Pl0Compiler.Default.Compile(".").ToScript().ToImage()).NewRun().Run();

        Assert.That(logger.Events, Is.EqualTo(["3 Finished"]));
    }

    [Test]
    public void ALoggerThatIsOffIsNotCalledAndAddsNoAllocationToARun()
    {
        static long Allocated(Pl0Compiler compiler)
        {
            var script = compiler.Compile("var x; x := 1.").ToScript();
            script.NewRun().WithEngine(Engine.Textbook).Run();
            var before = GC.GetAllocatedBytesForCurrentThread();
            script.NewRun().WithEngine(Engine.Textbook).Run();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        var logger = new Recorder(LogLevel.None);
        var withoutLogger = Allocated(Pl0Compiler.Default);

        Assert.That(Allocated(Pl0Compiler.Default.WithLogger(logger)), Is.LessThanOrEqualTo(withoutLogger));
        Assert.That(logger.Events, Is.Empty);
    }

    private sealed class Recorder(LogLevel least) : ILogger
    {
        public List<string> Events { get; } = [];

        public List<string> Messages { get; } = [];

        public IDisposable BeginScope<TState>(TState state) => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= least;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter)
        {
            Events.Add($"{eventId.Id} {eventId.Name}");
            Messages.Add(formatter(state, exception));
        }
    }
}
