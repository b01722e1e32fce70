namespace Pl0.Machine;

/// <summary>What the fast engines have made of one script, shared by all its runs. Each part is made on first use.</summary>
internal sealed class EngineCache(VerifiedProgram program)
{
    // About 10 ms of the interpreter's time, in instructions.
    private const int WorkBetweenPolls = 8_000_000;

    // Threads that race may each make a part. All are alike, and one is kept.
    public RegisterProgram Interpreted => field ?? Interlocked.CompareExchange(ref field, InstructionSelector.Translate(program), null) ?? field;

    public CompiledCode Compiled => field ?? Interlocked.CompareExchange(ref field, new CompiledCode(program), null) ?? field;

    /// <summary>The steps that a fast engine may take between two looks at the watchdog, given the most work that one step of this program can be.</summary>
    public int StepsBetweenPolls { get; } = WorkBetweenPolls / MostWorkPerStep(program);

    private static int MostWorkPerStep(VerifiedProgram program)
    {
        (int length, int depth) = (32, 0);
        foreach (RoutineLayout routine in program.Routines)
            (length, depth) = (Math.Max(length, routine.End - routine.Body), Math.Max(depth, routine.Depth));

        // A step pays for just under twice the instructions at which its cost rises, and an instruction may follow every static link.
        return Math.Min(length, 2 * StepCost.InstructionsPerStep) * (1 + (depth / 2));
    }
}
