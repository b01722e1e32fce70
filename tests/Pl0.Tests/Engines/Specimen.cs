using System.Globalization;
using Microsoft.Extensions.Logging;
using Pl0.Tests.Generation;
using Pl0.Tests.Support;

namespace Pl0.Tests.Engines;

/// <summary>A generated program, compiled, with what the textbook engine makes of it.</summary>
internal sealed class Specimen
{
    private readonly Pl0Compilation _compilation;
    private readonly MoveWatcher _watcher = new();
    private readonly int _seed;

    public Specimen(GeneratedProgram program, int seed)
    {
        (Program, _seed) = (program, seed);
        _compilation = GeneratedHost.Compiler.WithLanguage(program.Language).WithLogger(_watcher).Compile(program.Source);
    }

    public GeneratedProgram Program { get; }

    public Pl0Script Script => field ??= _compilation.ToScript();

    public RunResult Textbook => field ??= NewRun(Engine.Textbook).TryRun();

    /// <summary>The steps that a run on <see cref="Engine.Auto"/> had taken when it moved to compiled code; null if none has.</summary>
    public long? StepsBeforeMove => _watcher.Steps;

    /// <summary>Picks other programs and mutants.</summary>
    public static int Seed => Setting("PL0_GENERATOR_SEED");

    /// <summary>Multiplies the number of programs and mutants, for a long run.</summary>
    public static int Scale => Setting("PL0_GENERATOR_SCALE");

    public static Specimen[] Generate(GeneratorOptions options, int count) =>
        [.. new ProgramGenerator(options).Take(count * Scale, (ulong)Seed).Select((program, index) => new Specimen(program, Seed + index))];

    /// <summary>Fails with the smallest program that still breaks the property, which gives null, or says what is wrong.</summary>
    public static void AssertAll(IEnumerable<Specimen> specimens, Func<Specimen, string> property)
    {
        foreach (Specimen specimen in specimens.Where(specimen => Violation(specimen) is not null))
        {
            GeneratedProgram smallest = specimen.Program.Shrink(program => new Specimen(program, specimen._seed) is var candidate
                && candidate.CompileErrors == specimen.CompileErrors && Violation(candidate) is not null);
            Assert.Fail($"{Violation(new Specimen(smallest, specimen._seed))}\n--- program:\n{smallest}");
        }

        string Violation(Specimen specimen)
        {
            try
            {
                return property(specimen);
            }
            catch (Exception exception)
            {
                return exception.ToString();
            }
        }
    }

    /// <summary>The same choices each time, and for each smaller version of the program.</summary>
    public Random NewRandom() => new(_seed);

    public Pl0Run NewRun(Engine engine, bool collectsEagerly = false) =>
        (collectsEagerly ? Script.NewRun().CollectingEagerly() : Script.NewRun())
            .WithEngine(engine).WithInput(new StringReader(Program.Input));

    private static int Setting(string name) => int.Parse(Environment.GetEnvironmentVariable(name) ?? "1", CultureInfo.InvariantCulture);

    private string CompileErrors => string.Join(' ', _compilation.Diagnostics.Where(d => d.Severity == Severity.Error).Select(d => d.Code).Distinct());

    private sealed class MoveWatcher : ILogger
    {
        public long? Steps { get; private set; }

        public bool IsEnabled(LogLevel logLevel) => logLevel == LogLevel.Debug;

        public IDisposable BeginScope<TState>(TState state) => null;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter)
        {
            if (eventId.Name == "MovedToCompiledCode")
                Steps = (long)((IEnumerable<KeyValuePair<string, object>>)state).Single(pair => pair.Key == "Steps").Value;
        }
    }
}
