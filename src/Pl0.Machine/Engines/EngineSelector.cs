namespace Pl0.Machine;

internal struct EngineSelector(Engine engine)
{
    public readonly void RunSlice(Pl0Script script, Hooks hooks, long target)
    {
        _ = (engine, script);
        MachineState state = hooks.State;
        for (int i = 0; i < 4096 && state.Halt == Halt.None && state.Steps < target && TextbookEngine.Step(state, hooks); i++)
        {
        }
    }
}

internal sealed class EngineCache(VerifiedProgram program)
{
    public VerifiedProgram Program { get; } = program;
}
