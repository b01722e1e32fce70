using System.Runtime.CompilerServices;

namespace Pl0.Machine;

/// <summary>Gives each stretch of a run to the fastest engine that the host allows and that can take it.</summary>
internal struct EngineSelector(Pl0Script script, Engine engine)
{
    // While there is compiled code to move to, the interpreter stops this often, which also samples where its time goes.
    private const int StepsBetweenSamples = 4096;

    private readonly EngineCache _cache = script.Engines;

    // Null until this run first looks for compiled code.
    private CompiledCode? _code;
    private Tier _tier;

    private enum Tier
    {
        Starting,
        Interpreting,
        Compiled,
    }

    /// <summary>Runs for a short while, and not past a step count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RunSlice(Hooks hooks, long target)
    {
        MachineState state = hooks.State;
        long fuel = Math.Min(target, state.StepLimit) - state.Steps;
        if (hooks.Watchdog.IsArmed)
            fuel = Math.Min(fuel, _cache.StepsBetweenPolls);

        bool needsTextbook = fuel <= 0 || (_code?.UnitAt(state.P) is { } unit && HasRoomFor(unit, state) ? RunCompiled(unit, hooks, fuel) : RunOther(hooks, fuel));
        if (needsTextbook)
            RunTextbookToEntry(hooks, target);
    }

    private readonly void RunTextbookToEntry(Hooks hooks, long target)
    {
        MachineState state = hooks.State;
        int total = 0, count;
        do
            total += count = TextbookEngine.Run(state, hooks, most: int.MaxValue);
        while (count > 0 && state.Halt == Halt.None && state.Steps < target && !state.Program.IsEntry(state.P) && !hooks.Watchdog.HasFired);
        if (_cache.IsCold)
            _cache.AddTextbookWork(total);
    }

    // This and the methods below tell whether the instruction at P is left to the textbook engine.
    private bool RunOther(Hooks hooks, long fuel)
    {
        MachineState state = hooks.State;
        if (engine == Engine.Textbook || (engine == Engine.Auto && _cache.IsCold) || !state.Program.IsEntry(state.P))
            return true;
        if (engine == Engine.Interpreter || !CompiledCode.IsSupported)
            return Interpret(hooks, fuel);

        _code ??= _cache.Compiled;
        (int entry, long steps) = (state.P, state.Steps);
        CompiledUnit? unit = _code.UnitAt(entry);
        if (unit is null && _tier == Tier.Starting && engine == Engine.Auto)
            _tier = Tier.Interpreting;
        if (unit is null && _code.IsWorthCompiling(entry, eagerly: engine == Engine.Compiled))
            unit = _code.Compile(entry, hooks.Watchdog);
        if (unit is not null && HasRoomFor(unit, state))
            return RunCompiled(unit, hooks, fuel);

        bool isStuck = Interpret(hooks, Math.Min(fuel, StepsBetweenSamples));
        _code.AddHeat(entry, state.Steps - steps);
        return isStuck;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool RunCompiled(CompiledUnit unit, Hooks hooks, long fuel)
    {
        if (_tier == Tier.Interpreting)
        {
            _tier = Tier.Compiled;
            script.Observer?.MovedToCompiledCode(script, hooks.State.Steps);
        }

        return NativeCalls.Run(unit, _code!.Stops, hooks, fuel);
    }

    private readonly bool Interpret(Hooks hooks, long fuel) => _cache.GetInterpreted(hooks.Watchdog) is not { } code || Interpreter.Run(code, hooks, fuel);

    // A unit does not check the frames that it has inlined. Close to a limit the interpreter runs instead, and checks each call.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasRoomFor(CompiledUnit unit, MachineState state)
    {
        long end = (long)state.B + unit.InlinedExtent;
        return unit.InlinedExtent == 0 || (state.TryReserveSpare(end) && end <= state.FrameLimit(unit.Routine));
    }
}
