using CsCheck;
using Pl0.Tests.Generation.Building;
using Pl0.Tests.Generation.Evaluation;
using Pl0.Tests.Generation.Model;

namespace Pl0.Tests.Generation;

/// <summary>
/// Generates well-formed programs with their input. A random program would fault within a few steps, so each is run by the
/// reference evaluator, and loses the statement that stops it until it runs to its end. Some then get one such statement back.
/// </summary>
internal sealed class ProgramGenerator(GeneratorOptions options) : Gen<GeneratedProgram>
{
    public ProgramGenerator(Language language)
        : this(new GeneratorOptions(language))
    {
    }

    /// <summary>The same programs for the same seed, on every machine.</summary>
    public IEnumerable<GeneratedProgram> Take(int count, ulong seed = 1) => Enumerable.Range(0, count).Select(index => At(index, seed));

    /// <summary>The program that <see cref="Take"/> gives at this index.</summary>
    public GeneratedProgram At(int index, ulong seed) => Generate(new PCG((uint)index + 1, (seed * 0x9E3779B97F4A7C15) + (ulong)index), null, out _);

    public override GeneratedProgram Generate(PCG pcg, Size min, out Size size)
    {
        var dice = new Dice(pcg);
        var program = new GeneratedProgram(options.JustFaults ? FaultingByOne(dice) : MostlyFinishing(dice));
        size = new Size((ulong)program.Source.Length);
        return program;
    }

    private ProgramModel FaultingByOne(Dice dice)
    {
        while (true)
        {
            ProgramModel model = new ProgramBuilder(options, dice).Build();
            for (ReferenceResult result; (result = ReferenceEvaluator.Run(model)).Culprit is not null; model = model.Without(result.Culprit))
            {
                if (result.FaultsByOne)
                    return model;
            }
        }
    }

    private ProgramModel MostlyFinishing(Dice dice)
    {
        ProgramModel model = new ProgramBuilder(options, dice).Build();
        var faulty = new Dictionary<FaultKind, ProgramModel>();
        ReferenceResult result = Prune(ref model, faulty);

        // Now that the cost of a round is known, there can be enough of them to use a fair part of the work.
        long rounds = (long)options.Work * dice.Between(5, 50) / 100 / ((result.Work / model.Rounds) + 20);
        if (rounds > model.Rounds)
        {
            model = model with { Rounds = Math.Min(rounds, options.MaxInteger) };
            result = Prune(ref model, faulty);
        }

        if (dice.Chance(options.Is16Bit ? 10 : 35))
        {
            if (faulty.Count > 0 && dice.Chance(88))
                model = dice.Choose([.. faulty.OrderBy(pair => pair.Key).Select(pair => (Rarity(pair.Key), (Func<ProgramModel>)(() => pair.Value)))]);
            else if (result.Reads > 0 && !options.HasRequests)
                model = model with { Input = model.Input with { Count = dice.Between(result.Reads / 2, result.Reads - 1), Garbage = dice.Pick([null, null, "12abc", "-", "?"]) } };
        }

        return model;
    }

    private static int Rarity(FaultKind kind) => kind switch
    {
        FaultKind.DivisionByZero => 2,
        FaultKind.IndexOutOfRange => 3,
        FaultKind.Overflow => 6,
        _ => 30,
    };

    // Removes statements until the program ends, and keeps the last version that had each kind of fault.
    private ReferenceResult Prune(ref ProgramModel model, Dictionary<FaultKind, ProgramModel> faulty)
    {
        ReferenceResult result;
        while ((result = ReferenceEvaluator.Run(model)).Culprit is not null)
        {
            // Overflow of 16 bits is no fault of the virtual machine.
            if (result.Fault is { } kind && !(options.Is16Bit && kind == FaultKind.Overflow))
                faulty[kind] = model;
            model = model.Without(result.Culprit);
        }

        return result;
    }
}
