using static System.FormattableString;

namespace Pl0.Machine;

/// <summary>
/// A call from the host into a completed run. It makes the frame as a <c>CAL</c> in the main block would, but with the return address 0,
/// and on disposal leaves the run completed again, however the call ended.
/// </summary>
internal readonly struct HostCall : IDisposable
{
    private readonly Hooks _hooks;
    private readonly RoutineLayout _routine;
    private readonly bool _wasInputOpen;

    public HostCall(Hooks hooks, RoutineLayout routine, ReadOnlySpan<Pl0Value> arguments)
    {
        MachineState state = hooks.State;
        if (state.Halt != Halt.Completed)
            throw new InvalidOperationException("A routine can be called only once the main block has completed; advance the session first.");

        bool fits = state.TryReserve((long)state.T + 1 + arguments.Length);
        PlaceArguments(routine.Declaration, arguments, fits ? state.Cells[(state.T + 1)..] : new long[arguments.Length]);

        (_hooks, _routine, _wasInputOpen) = (hooks, routine, hooks.DefaultIO.IsInputOpen);
        hooks.DefaultIO.IsInputOpen = false;
        state.Halt = Halt.None;
        state.StepLimit = Driver.SaturatingSum(state.Steps, state.Limits.MaxSteps);
        state.P = routine.Body;
        state.T += arguments.Length;
        if (state.CanAfford(StepCost.OfCall(routine)) && state.TryPushFrame(routine, Frame.MainBase, returnAddress: 0))
            state.Steps += StepCost.OfCall(routine);
    }

    /// <summary>The result, once the routine has returned.</summary>
    public Pl0Value Result => _routine.Declaration.Signature.Result is { } type ? new Pl0Value(type, _hooks.State.Cells[_hooks.State.T]) : default;

    public void Dispose()
    {
        _hooks.State.ResetToCompleted();
        _hooks.DefaultIO.IsInputOpen = _wasInputOpen;
        _hooks.Abandon();
    }

    private static void PlaceArguments(Routine routine, ReadOnlySpan<Pl0Value> arguments, Span<long> cells)
    {
        Parameter[] parameters = routine.Signature.Parameters;
        if (arguments.Length != parameters.Length)
            throw new ArgumentException(Invariant($"{routine.Name}{routine.Signature} cannot be called with {arguments.Length} arguments."), nameof(arguments));

        for (int i = 0; i < parameters.Length; i++)
        {
            if (parameters[i].IsReference)
                throw new ArgumentException($"'{routine.Name}' has a 'var' parameter, so only the script can call it.", nameof(arguments));
            cells[i] = arguments[i].ToCell(parameters[i].Type, routine.Name);
        }
    }
}
