namespace Pl0.Machine;

/// <summary>Gives each stretch of a run to the fastest engine that the host allows and that can take it.</summary>
internal struct EngineSelector(Engine engine)
{
    // While there is compiled code to move to, the interpreter stops this often, which also samples where its time goes.
    private const int StepsBetweenSamples = 4096;

    private readonly Engine _engine = engine is Engine.Auto or Engine.Compiled && !CompiledCode.IsSupported ? Engine.Interpreter : engine;
    private bool _hasInterpreted;
    private bool _hasMoved;

    /// <summary>Runs for a short while, and not past a step count.</summary>
    public void RunSlice(Pl0Script script, Hooks hooks, long target)
    {
        MachineState state = hooks.State;
        long fuel = Math.Min(target, state.StepLimit) - state.Steps;
        if (_engine != Engine.Textbook && fuel > 0 && state.Program.IsEntry(state.P))
        {
            bool isStuck = RunFast(script, hooks, hooks.Watchdog.IsArmed ? Math.Min(fuel, script.Engines.StepsBetweenPolls) : fuel);
            if (!isStuck)
                return;
        }

        bool goesOn = true;
        while (goesOn)
            goesOn = TextbookEngine.Step(state, hooks) && state.Halt == Halt.None && state.Steps < target && !state.Program.IsEntry(state.P);
    }

    private bool RunFast(Pl0Script script, Hooks hooks, long fuel)
    {
        if (_engine == Engine.Interpreter)
            return Interpreter.Run(script.Engines.Interpreted, hooks, fuel);

        MachineState state = hooks.State;
        CompiledCode code = script.Engines.Compiled;
        (int entry, long steps) = (state.P, state.Steps);
        CompiledUnit? unit = code.UnitAt(entry);
        bool isNew = unit is null && code.IsWorthCompiling(entry, eagerly: _engine == Engine.Compiled);
        if (isNew)
            unit = code.Compile(entry, hooks.Watchdog);

        if (unit is not null && HasRoomFor(unit, state))
        {
            if (_engine == Engine.Auto && !_hasMoved && (_hasInterpreted || isNew))
            {
                _hasMoved = true;
                script.Observer?.MovedToCompiledCode(script, steps);
            }

            return NativeCalls.Run(unit, code.Stops, hooks, fuel);
        }

        _hasInterpreted = true;
        bool isStuck = Interpreter.Run(script.Engines.Interpreted, hooks, Math.Min(fuel, StepsBetweenSamples));
        code.AddHeat(entry, state.Steps - steps);
        return isStuck;
    }

    // A unit does not check the frames that it has inlined. Close to a limit the interpreter runs instead, and checks each call.
    private static bool HasRoomFor(CompiledUnit unit, MachineState state)
    {
        long end = (long)state.B + unit.InlinedExtent;
        return unit.InlinedExtent == 0 || (state.TryReserve(end) && end <= state.FrameLimit(unit.Routine));
    }
}
