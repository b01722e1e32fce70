using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace Pl0.Machine;

/// <summary>
/// A call from the host into a completed run. It makes the frame as a <c>CAL</c> in the main block would, but with the return address 0,
/// and on disposal leaves the run completed again, however the call ended.
/// </summary>
internal readonly struct HostCall : IDisposable
{
    private readonly Hooks _hooks;
    private readonly int _top;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HostCall(Hooks hooks, RoutineLayout routine, ReadOnlySpan<Pl0Value> arguments)
    {
        MachineState state = hooks.State;
        Parameter[] parameters = routine.Declaration.Signature.Parameters;
        if (state.Halt != Halt.Completed || arguments.Length != parameters.Length)
            throw Refusal(state, routine.Declaration, arguments.Length);

        // If there is no room for the arguments there is none for the frame, which faults below.
        (_hooks, _top) = (hooks, state.T);
        bool fits = state.TryReserve((long)_top + 1 + arguments.Length);
        for (int i = 0; i < parameters.Length; i++)
        {
            long cell = parameters[i].IsReference
                ? throw Refusal(state, routine.Declaration, arguments.Length)
                : arguments[i].ToCell(parameters[i].Type, routine.Declaration.Name);
            if (fits)
                state[_top + 1 + i] = cell;
        }

        state.Halt = Halt.None;
        state.AllowSteps();
        (state.P, state.T) = (routine.Body, _top + arguments.Length);
        state.TryCall(routine, Frame.MainBase, returnAddress: 0);
    }

    /// <summary>What the routine gave, once it has returned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Pl0Value ResultOf(RoutineLayout routine) =>
        routine.Declaration.Signature.Result is { } type ? new Pl0Value(type, _hooks.State[_top + 1]) : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        _hooks.State.ResetToCompleted(_top);
        _hooks.Abandon();
    }

    private static Exception Refusal(MachineState state, Routine routine, int argumentCount) =>
        state.Halt != Halt.Completed ? new InvalidOperationException("A routine can be called only once the main block has completed; call Continue first.")
        : argumentCount != routine.Signature.Parameters.Length ? new ArgumentException(Invariant($"{routine.Name}{routine.Signature} cannot be called with {argumentCount} arguments."))
        : new ArgumentException($"'{routine.Name}' has a 'var' parameter, so only the script can call it.");
}
