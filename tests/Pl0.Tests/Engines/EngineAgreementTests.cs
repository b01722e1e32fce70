using Pl0.Tests.Generation;
using Pl0.Tests.Support;

namespace Pl0.Tests.Engines;

/// <summary>On generated programs, the textbook engine does what the reference evaluator does, and the other engines do what it does.</summary>
[TestFixture(Language.Pl0, false, 120)]
[TestFixture(Language.Pl0, true, 60)]
[TestFixture(Language.Sw, false, 100)]
[TestFixture(Language.Tiny, false, 90)]
public sealed class EngineAgreementTests(Language language, bool isTyped, int count)
{
    // Auto goes first, to find no compiled code that another run has left with the script.
    private static readonly Engine[] FastEngines = [Engine.Auto, Engine.Interpreter, Engine.Compiled];
    private static readonly Engine[] Rotation = [Engine.Compiled, Engine.Interpreter, Engine.Compiled, Engine.Textbook, Engine.Interpreter];

    private readonly GeneratorOptions _options =
        new(language) { CallsHost = true, IsTyped = isTyped, Work = isTyped ? 1000 : 3000 };
    private Specimen[] _specimens;

    [OneTimeSetUp]
    public void Generate() => _specimens = Specimen.Generate(_options, count);

    [OneTimeTearDown]
    public void Release() => _specimens = null;

    [Test]
    public void MostProgramsRunAWhileAndFinishAndTheRestFaultInEveryWay()
    {
        RunResult[] results = [.. _specimens.Select(specimen => specimen.Textbook)];
        FaultKind[] ofAll = [FaultKind.Overflow, FaultKind.DivisionByZero, FaultKind.EndOfInput, FaultKind.InvalidInput];
        FaultKind[] kinds = language switch
        {
            Language.Tiny => ofAll,
            _ when isTyped =>
                [FaultKind.Overflow, FaultKind.IndexOutOfRange, FaultKind.InvalidConversion, FaultKind.InvalidArgument],
            Language.Pl0 => [.. ofAll, FaultKind.IndexOutOfRange, FaultKind.HostError],
            _ => [.. ofAll, FaultKind.IndexOutOfRange, FaultKind.HostError, FaultKind.NotFinite, FaultKind.InvalidConversion],
        };

        using (Assert.EnterMultipleScope())
        {
            Assert.That(results.Count(result => result.Success), Is.InRange(results.Length / 2, results.Length * 5 / 6));
            Assert.That(results.Count(result => result.Steps >= 100), Is.GreaterThan(results.Length / 3));
            Assert.That(results.Count(result => result.Output.Length > 0), Is.GreaterThan(results.Length * 2 / 3));
            Assert.That(results.Select(result => result.Fault?.Kind).Distinct(), Is.SupersetOf(kinds));
            Assert.That(results.Any(result => result.Fault?.CallStack.Count > 2), Is.EqualTo(language != Language.Tiny));
        }
    }

    [Test]
    public void TheTextbookEngineDoesWhatTheReferenceEvaluatorDoes() => Specimen.AssertAll(_specimens, specimen =>
        Observation.Difference(specimen.Program.Expected, specimen.Textbook, specimen.Textbook.Fault, "Textbook"));

    [Test]
    public void EnginesAgree() => Specimen.AssertAll(_specimens, specimen => Disagreement(specimen, specimen.Textbook, RunLimits.Default));

    [Test]
    public void EnginesAgreeOnFaultsThatMissTheRangeByOne()
    {
        Specimen[] faulty = Specimen.Generate(_options with { JustFaults = true, Work = 300 }, count * 3 / 2);

        Specimen.AssertAll(faulty, specimen => Disagreement(specimen, specimen.Textbook, RunLimits.Default)
            ?? Observation.Difference(specimen.Program.Expected, specimen.Textbook, specimen.Textbook.Fault, "Textbook"));
        Assert.That(faulty.Select(specimen => specimen.Textbook.Fault?.Kind), Is.All.AnyOf(FaultKind.Overflow, FaultKind.IndexOutOfRange));
    }

    [Test]
    public void AutoAgreesWhenItMovesToCompiledCodeInTheMiddleOfARun()
    {
        Specimen[] longer = Specimen.Generate(_options with { Work = 3000 }, count / 8);

        // A script keeps its code from one run to the next, with what that left out.
        Specimen.AssertAll(longer, specimen => specimen.NewRandom().GetItems([1, 2, 5, 13, 40, 200], 2)
            .Select(steps => Observation.Difference(
                Observation.Of(specimen.Textbook), Observation.Of(specimen.NewRun(Engine.Auto).CompilingEvery(steps).TryRun()), $"Auto, compiling every {steps} steps"))
            .FirstOrDefault(difference => difference is not null));

        Assert.That(longer.Select(specimen => specimen.StepsBeforeMove ?? 0), Has.Some.Positive);
    }

    [TestCase(FaultKind.StepLimit)]
    [TestCase(FaultKind.CallDepthLimit)]
    [TestCase(FaultKind.MemoryLimit)]
    [TestCase(FaultKind.OutputLimit)]
    public void EnginesAgreeUnderASmallLimit(FaultKind limit)
    {
        int reached = 0;
        Specimen.AssertAll(_specimens, specimen => SmallLimits(specimen, limit).Select(limits =>
        {
            RunResult textbook = specimen.NewRun(Engine.Textbook).WithLimits(limits).TryRun();
            reached += textbook.Fault?.Kind == limit ? 1 : 0;
            return Disagreement(specimen, textbook, limits);
        }).FirstOrDefault(difference => difference is not null));

        // TINY has no calls.
        Assert.That(reached, (language, limit) == (Language.Tiny, FaultKind.CallDepthLimit) ? Is.Zero : Is.GreaterThan(_specimens.Length / 4));
    }

    [Test]
    public void EnginesPauseInTheSameStateAndEndAsIfNeverPaused([Values(Engine.Interpreter, Engine.Compiled)] Engine engine) => Specimen.AssertAll(_specimens, specimen =>
    {
        Random random = specimen.NewRandom();
        bool collectsEagerly = isTyped && random.Next(3) == 0;
        Pl0Session textbook = specimen.NewRun(Engine.Textbook, collectsEagerly).Start();
        Pl0Session session = specimen.NewRun(engine, collectsEagerly).Start();
        while (session.Status == SessionStatus.Paused)
        {
            // Single instructions leave the engine to go on from the middle of an expression.
            int instructions = random.Next(4) == 0 ? random.Next(20) : 0, steps = 1 + random.Next(1 << random.Next(8));
            foreach (Pl0Session each in new[] { textbook, session })
            {
                for (int i = 0; i < instructions; i++)
                    each.StepInstruction();
                each.Advance(steps);
            }

            if (textbook.Status == SessionStatus.Paused
                && Observation.Difference(Observation.OfMachine(textbook), Observation.OfMachine(session), $"{engine}, paused at {textbook.Location}") is { } difference)
            {
                return difference;
            }

            // Saving collects the table, so most pauses go without.
            if (textbook.Status == SessionStatus.Paused && random.Next(4) == 0 && !textbook.Save().SequenceEqual(session.Save()))
                return $"{engine} saves other bytes at {textbook.Location}";
        }

        return Observation.Difference(Observation.Of(specimen.Textbook), Observation.Of(session), $"{engine}, in slices");
    });

    [Test]
    public void ARunSavedAndRestoredAtEveryStepOnRotatingEnginesEqualsOneThatIsNot()
    {
        long restores = 0;
        Specimen[] brief = Specimen.Generate(_options with { Work = 400 }, count / 5);
        Specimen.AssertAll(brief, specimen =>
        {
            var input = new StringReader(specimen.Program.Input);
            Pl0Session session = specimen.Script.NewRun().WithInput(input).Start();
            for (int turn = 0; session.Status == SessionStatus.Paused; turn++, restores++)
            {
                session = specimen.NewRun(Rotation[turn % Rotation.Length], collectsEagerly: turn % 2 == 0)
                    .WithInput(input).Restore(session.Save());
                session.Advance(1);
            }

            return Observation.Difference(Observation.Of(specimen.Textbook), Observation.Of(session), "Restored at every step");
        });

        Assert.That(restores, Is.GreaterThan(brief.Length * 30));
    }

    // Collecting the table at every chance changes nothing, not even where the memory limit is met.
    private string Disagreement(Specimen specimen, RunResult textbook, RunLimits limits) => FastEngines
        .Select(engine => (Engine: engine, IsEager: false))
        .Concat(isTyped ? Rotation.Distinct().Select(engine => (Engine: engine, IsEager: true)) : [])
        .Select(each => Observation.Difference(
            Observation.Of(textbook), Observation.Of(specimen.NewRun(each.Engine, each.IsEager).WithLimits(limits).TryRun()), $"{each}, under {limits}"))
        .FirstOrDefault(difference => difference is not null);

    // Limits that the program just meets, just misses, or runs into somewhere on its way.
    private IEnumerable<RunLimits> SmallLimits(Specimen specimen, FaultKind limit)
    {
        Random random = specimen.NewRandom();
        long steps = specimen.Textbook.Steps, output = specimen.Textbook.Output.Length, globals = specimen.Textbook.Globals.Sum(global => global.Length);
        return limit switch
        {
            FaultKind.StepLimit => Around(steps).Select(most => RunLimits.Default with { MaxSteps = most }),
            FaultKind.OutputLimit => Around(output).Select(most => RunLimits.Default with { MaxOutputBytes = most }),
            FaultKind.CallDepthLimit => Enumerable.Range(0, 4).Append(random.Next(4, 20)).Select(most => RunLimits.Default with { MaxCallDepth = most }),
            _ => Enumerable.Range(1, 4).Select(i => RunLimits.Default with
            {
                MaxMemoryBytes = (globals + random.Next(i * i * (isTyped ? 30 : 12))) * sizeof(long),
            }),
        };

        long[] Around(long needed) => [needed, Math.Max(needed - 1, 0), (long)(needed * random.NextDouble()), (long)(needed * random.NextDouble())];
    }
}
