using Pl0.Tests.Fuzzing.Forging;
using Pl0.Tests.Fuzzing.Mutation;
using Pl0.Tests.Generation.Building;

namespace Pl0.Tests.Fuzzing.Targets;

/// <summary>Saved runs of the seed scripts. Each is restored into the script that its fingerprint names.</summary>
internal sealed class SavedRunTarget() : StoredFileTarget("saved")
{
    private static readonly int[] InstructionsBetweenSaves = [0, 9, 31, 100, 333, 1000];

    private Dictionary<long, Pl0Script> Scripts => field ??= Seeds.Scripts
        .GroupBy(script => new ForgedRun(script.NewRun().Start().Save()).Script)
        .ToDictionary(group => group.Key, group => group.First());

    public override IEnumerable<byte[]> MakeSeeds() => Seeds.Scripts.SelectMany(SaveAlongTheWay);

    public override bool Check(byte[] input)
    {
        long fingerprint = input.Length < SmallestFile ? 0 : FileFields.Open(input).ReadInt64();
        Pl0Script script = Scripts.GetValueOrDefault(fingerprint, Seeds.Scripts[0]);
        if (TryOpen(() => EngineOracle.Restore(script, Engine.Textbook, input)) is not { } session)
            return false;

        // The input itself need not come back: a true bool, for one, is always saved as 1.
        byte[] saved = session.Save();
        Oracle.Require(EngineOracle.Restore(script, Engine.Textbook, saved).Save().SequenceEqual(saved), "A run changes when it is restored and saved again.");
        EngineOracle.Check(script, engine => EngineOracle.Restore(script, engine, input));
        return true;
    }

    protected override byte[] MutateFields(byte[] input, Dice dice) => SavedRunMutator.Mutate(input, dice);

    // Single steps stop inside expressions too, where addresses are on the stack.
    private static IEnumerable<byte[]> SaveAlongTheWay(Pl0Script script)
    {
        Pl0Session session = EngineOracle.NewRun(script, Engine.Textbook).Start();
        foreach (int instructions in InstructionsBetweenSaves)
        {
            for (int i = 0; i < instructions; i++)
                session.StepInstruction();
            if (session.Fault is not null || session.Frames.Count == 0)
                yield break;
            yield return session.Save();
        }
    }
}
