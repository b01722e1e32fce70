using System.Security.Cryptography;
using Pl0.Tests.Generation;
using Pl0.Tests.Support;

namespace Pl0.Tests.Engines;

/// <summary>Generated programs that wait for the host, and that it interrupts with calls and handlers meanwhile.</summary>
public sealed class RequestAgreementTests
{
    private static readonly Engine[] Engines = [Engine.Textbook, Engine.Interpreter, Engine.Compiled];

    private Specimen[] _specimens;

    [OneTimeSetUp]
    public void Generate() =>
        _specimens = Specimen.Generate(
            new(Language.Pl0) { IsTyped = true, CallsHost = true, HasRequests = true, Work = 300 }, 40);

    [OneTimeTearDown]
    public void Release() => _specimens = null;

    [Test]
    public void EachEngineDoesWhatTheReferenceEvaluatorDoes([Values] Engine engine)
    {
        int nested = 0;
        Specimen.AssertAll(_specimens, specimen =>
        {
            // Auto needs a script that no other run has left compiled code with.
            Pl0Run run = engine == Engine.Auto
                ? new Specimen(specimen.Program, 0).NewRun(engine).CompilingEvery(40)
                : specimen.NewRun(engine);
            var host = new Conversation(specimen.Program, run.Start());
            string difference = Observation.Difference(specimen.Program.Expected, host, $"{engine}");
            nested += host.DeepestNesting > 1 ? 1 : 0;
            return difference;
        });

        Assert.That(nested, Is.GreaterThan(_specimens.Length / 8), "programs whose handlers were interrupted");
    }

    [Test]
    public void ASessionRestoredAtEveryRequestOnRotatingEnginesDoesTheSame([Values] bool collectsEagerly)
    {
        int restores = 0;
        Specimen.AssertAll(_specimens, specimen =>
        {
            var input = new StringReader(specimen.Program.Input);
            Pl0Run NewRun(Engine engine) => specimen.NewRun(engine, collectsEagerly).WithInput(input);

            var host = new Conversation(specimen.Program, NewRun(Engine.Compiled).Start())
            {
                AtRequest = session => NewRun(Engines[restores++ % Engines.Length]).Restore(session.Save()),
            };
            return Observation.Difference(specimen.Program.Expected, host, "Restored at every request");
        });

        Assert.That(restores, Is.GreaterThan(_specimens.Length * 10));
    }

    [Test]
    public void EnginesSaveTheSameBytesWhenInterruptedAnywhereUnderSmallLimits() => Specimen.AssertAll(_specimens, specimen =>
    {
        Random random = specimen.NewRandom();
        long slice = random.Next(1, 9), globals = specimen.Script.NewRun().Start().Globals.Sum(global => global.Length);
        var limits = new RunLimits
        {
            MaxSteps = random.Next(20, 150),
            MaxMemoryBytes = (globals * sizeof(long)) + (400 << random.Next(7)),
        };
        string[] expected = History(Engine.Textbook, restores: false);
        return Engines.Select(engine => Observation.Difference(expected, History(engine, restores: engine != Engine.Interpreter), $"{engine}, under {limits}"))
            .FirstOrDefault(difference => difference is not null);

        string[] History(Engine engine, bool restores)
        {
            List<string> saves = [];
            var input = new StringReader(specimen.Program.Input);
            Pl0Run NewRun() => specimen.Script.On(engine).WithLimits(limits).WithInput(input);
            Pl0Session Save(Pl0Session session)
            {
                byte[] saved = session.Save();
                saves.Add($"{session.Status} at {session.P} after {session.Steps} steps: {Convert.ToHexString(SHA256.HashData(saved))}");
                return restores ? NewRun().Restore(saved) : session;
            }

            var host = new Conversation(specimen.Program, NewRun().Start())
            {
                Slice = slice,
                InterruptsPauses = true,
                AtPause = Save,
                AtRequest = Save,
            };
            return [.. host.Play(), .. saves, .. Observation.Of(host.Session)];
        }
    });
}
