namespace Pl0.Machine;

/// <summary>Gives each stretch of a run to the fastest engine that the host allows and that can take it.</summary>
internal struct EngineSelector(Engine engine)
{
    // While there is compiled code to move to, the interpreter stops this often, which also samples where its time goes.
    private const int StepsBetweenSamples = 4096;

    private bool _hasInterpreted;
    private bool _hasMoved;

    /// <summary>Runs for a short while, and not past a step count.</summary>
    public void RunSlice(Pl0Script script, Hooks hooks, long target)
    {
        MachineState state = hooks.State;
        EngineCache cache = script.Engines;
        if (engine == Engine.Auto && cache.IsCold)
        {
            _hasInterpreted = true;
            cache.AddTextbookWork(RunTextbookToEntry(hooks, target));
            return;
        }

        long fuel = Math.Min(target, state.StepLimit) - state.Steps;
        bool needsTextbook = engine == Engine.Textbook || fuel <= 0 || !state.Program.IsEntry(state.P) || (cache.OutlastsPolls && hooks.Watchdog.IsArmed)
            || RunFast(script, hooks, hooks.Watchdog.IsArmed ? Math.Min(fuel, cache.StepsBetweenPolls) : fuel);
        if (needsTextbook)
            RunTextbookToEntry(hooks, target);
    }

    // Gives the number of instructions.
    private static int RunTextbookToEntry(Hooks hooks, long target)
    {
        MachineState state = hooks.State;
        int total = 0, count;
        do
            total += count = TextbookEngine.Run(state, hooks, most: int.MaxValue);
        while (count > 0 && state.Halt == Halt.None && state.Steps < target && !state.Program.IsEntry(state.P));
        return total;
    }

    // Tells whether the instruction at P is left to the textbook engine.
    private bool RunFast(Pl0Script script, Hooks hooks, long fuel)
    {
        if (engine == Engine.Interpreter || !CompiledCode.IsSupported)
            return Interpret(script, hooks, fuel);

        MachineState state = hooks.State;
        CompiledCode code = script.Engines.Compiled;
        (int entry, long steps) = (state.P, state.Steps);
        CompiledUnit? unit = code.UnitAt(entry);
        bool isNew = unit is null && code.IsWorthCompiling(entry, eagerly: engine == Engine.Compiled);
        if (isNew)
            unit = code.Compile(entry, hooks.Watchdog);

        if (unit is not null && HasRoomFor(unit, state))
        {
            if (engine == Engine.Auto && !_hasMoved && (_hasInterpreted || isNew))
            {
                _hasMoved = true;
                script.Observer?.MovedToCompiledCode(script, steps);
            }

            return NativeCalls.Run(unit, code.Stops, hooks, fuel);
        }

        _hasInterpreted = true;
        bool isStuck = Interpret(script, hooks, Math.Min(fuel, StepsBetweenSamples));
        code.AddHeat(entry, state.Steps - steps);
        return isStuck;
    }

    private static bool Interpret(Pl0Script script, Hooks hooks, long fuel) =>
        script.Engines.GetInterpreted(hooks.Watchdog) is not { } code || Interpreter.Run(code, hooks, fuel);

    // A unit does not check the frames that it has inlined. Close to a limit the interpreter runs instead, and checks each call.
    private static bool HasRoomFor(CompiledUnit unit, MachineState state)
    {
        long end = (long)state.B + unit.InlinedExtent;
        return unit.InlinedExtent == 0 || (state.TryReserve(end) && end <= state.FrameLimit(unit.Routine));
    }
}
