using Pl0.Tests.Fuzzing.Forging;
using Pl0.Tests.Generation.Building;

namespace Pl0.Tests.Fuzzing.Mutation;

/// <summary>Changes a saved run's registers, cells, input and output, and leaves it well formed, so that the check of the stack has to decide.</summary>
internal static class SavedRunMutator
{
    public static byte[] Mutate(byte[] input, Dice dice)
    {
        var run = new ForgedRun(input);
        dice.DoOne(
            () => dice.Change(run.Cells, dice.Near),
            () => dice.Change(run.Cells, _ => dice.OddInteger()),
            () => dice.Change(run.Cells, _ => dice.Between(0, run.Cells.Count)),
            () => dice.Change(run.Cells, _ => dice.Pick(run.Cells)),
            () => dice.Resize(run.Cells, 4),
            () => MoveTo(run, dice.Near(run.P), dice),
            () => MoveTo(run, dice.Between(0, 200), dice),
            () => run.B = dice.Near(run.B),
            () => run.Steps = dice.Near(run.Steps),
            () => (run.Status, run.IsInputOpen) = ((byte)dice.Between(0, 3), dice.Chance(50)),
            () => run.Input.Insert(0, (dice.AnyType(), dice.OddInteger())),
            () => (run.LineEnd, run.Output) = ((byte)dice.Between(0, 3), run.Output + dice.OddText()));
        return run.ToBytes();
    }

    // Another instruction is likely to have another number of operands on the stack.
    private static void MoveTo(ForgedRun run, int address, Dice dice)
    {
        run.P = address;
        if (dice.Chance(40))
            run.Cells.Add(dice.Between(0, run.Cells.Count));
        else if (dice.Chance(30) && run.Cells.Count > 0)
            run.Cells.RemoveAt(run.Cells.Count - 1);
    }
}
