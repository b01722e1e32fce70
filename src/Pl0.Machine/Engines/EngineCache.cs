namespace Pl0.Machine;

/// <summary>What the fast engines have made of one script, shared by all its runs. Each part is made when it is first worth making.</summary>
internal sealed class EngineCache(VerifiedProgram program)
{
    // About 10 ms of the interpreter's time, in instructions.
    private const int WorkBetweenPolls = 8_000_000;

    // Translating an instruction for the interpreter takes about as long as the textbook engine takes to run this many.
    private const int CostOfTranslating = 8;

    // Translating this many instructions takes a few milliseconds.
    private const int LargestTranslatedInPlace = 50_000;

    // A built-in operator that takes no step can still take as long as this many other instructions, and at most every other is one.
    private const int WorkOfBuiltIn = 64;

    private readonly Lock _gate = new();
    private volatile RegisterProgram? _interpreted;
    private volatile bool _isOutOfMemory;

    // Runs count down without a lock. A count that is lost only puts translating off.
    private long _textbookWorkLeft = (long)CostOfTranslating * program.Code.Length;

    /// <summary>Whether the textbook engine has run so little of the script that translating it would have been the slower way.</summary>
    public bool IsCold => _textbookWorkLeft > 0;

    // Threads that race may each make one, and one is kept.
    public CompiledCode Compiled => field ?? Interlocked.CompareExchange(ref field, new CompiledCode(program), null) ?? field;

    /// <summary>The steps that a fast engine may take between two looks at the watchdog; 0 if only the textbook engine looks often enough.</summary>
    public int StepsBetweenPolls { get; } = Array.Exists(program.Routines, OutlastsPolls) ? 0 : WorkBetweenPolls / MostWorkPerStep(program);

    public void AddTextbookWork(int instructions) => _textbookWorkLeft -= instructions;

    /// <summary>The interpreter's code; null if the watchdog fired before it was ready, or if there is no memory for it.</summary>
    public RegisterProgram? GetInterpreted(Watchdog watchdog)
    {
        if (_interpreted is null && !_isOutOfMemory)
        {
            bool mustStayResponsive = watchdog.IsArmed && program.Code.Length > LargestTranslatedInPlace;
            if (!mustStayResponsive || !SideThread.TryRun(Translate, watchdog))
                Translate();
        }

        return _interpreted;
    }

    private void Translate()
    {
        try
        {
            lock (_gate)
                _interpreted ??= InstructionSelector.Translate(program);
        }
        catch (Exception exception) when (exception is OutOfMemoryException or OverflowException)
        {
            _isOutOfMemory = true;
        }
    }

    // A fast engine never looks during one pass through a routine, and that can follow a great many static links.
    private static bool OutlastsPolls(RoutineLayout routine) => (long)(routine.End - routine.Body) * (routine.Depth / 2) > 2L * WorkBetweenPolls;

    private static int MostWorkPerStep(VerifiedProgram program)
    {
        (int length, int depth) = (32, 0);
        foreach (RoutineLayout routine in program.Routines)
            (length, depth) = (Math.Max(length, routine.End - routine.Body), Math.Max(depth, routine.Depth));

        // A step pays for just under twice the instructions at which its cost rises, and an instruction may follow every static link.
        return Math.Min(length, 2 * StepCost.InstructionsPerStep) * ((program.UsesBuiltIns ? WorkOfBuiltIn / 2 : 1) + (depth / 2));
    }
}
