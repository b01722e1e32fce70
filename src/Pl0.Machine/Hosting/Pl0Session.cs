using Pl0.Machine;

namespace Pl0;

/// <summary>A run that the host moves on in slices, feeds, inspects, saves, and calls into.</summary>
/// <remarks>
/// A session may move between threads, but serves one caller at a time. While it runs, every member throws <see cref="InvalidOperationException"/>,
/// whether it is used from another thread or from one of the session's own hooks; in a hook that lets it escape, that is a
/// <see cref="FaultKind.HostError"/>. A hook may use other sessions, of the same script too.
/// </remarks>
public sealed class Pl0Session : RunState
{
    internal Pl0Session(Driver driver)
        : base(driver)
    {
    }

    /// <summary>Where the session stands.</summary>
    public SessionStatus Status => Settled().Status;

    /// <summary>What ended the main block early; null if nothing has.</summary>
    public Fault? Fault => Settled().State.Fault;

    /// <summary>Whether the session has just stopped at a breakpoint.</summary>
    public bool IsAtBreakpoint => Settled().Debugger.IsAtBreakpoint;

    /// <summary>The address of the next instruction; 0 once the main block has completed.</summary>
    public int P => Settled().State.P;

    /// <summary>The base of the current frame. The main block's is 1.</summary>
    public int B => Settled().State.B;

    /// <summary>The index of the topmost cell in use.</summary>
    public int T => Settled().State.T;

    /// <summary>The place in the source of the next instruction.</summary>
    public CodeLocation Location => Driver.Script.LocationOf(P);

    /// <summary>A copy of the frames of the calls in progress, innermost first and the main block's last.</summary>
    public IReadOnlyList<FrameView> Frames =>
        Settled().State is { HasGlobals: true } state ? [.. state.Frames().Select(frame => new FrameView(state, frame.Base, frame.Address))] : [];

    /// <summary>
    /// Runs until a budget of steps is used up, a breakpoint is reached, or the script waits, completes or faults. It never blocks on an asynchronous
    /// hook: the session stays paused until a later call finds the hook finished. A session that has ended stays as it is.
    /// </summary>
    /// <param name="steps">The budget, in loop iterations and calls. A step that costs more than is left is still taken.</param>
    /// <param name="cancellationToken">Stops the slice. The session is left paused, and can go on.</param>
    /// <exception cref="ArgumentOutOfRangeException">The budget is negative.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public SessionStatus Advance(long steps, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(steps);
        return Driver.Advance(steps, StepUnit.None, Driver.StartWatch(cancellationToken));
    }

    /// <summary>Does what <see cref="Advance"/> does, with no budget.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public SessionStatus Continue(CancellationToken cancellationToken = default) => Advance(long.MaxValue, cancellationToken);

    /// <summary>Carries out one instruction.</summary>
    public SessionStatus StepInstruction() => Driver.Advance(long.MaxValue, StepUnit.Instruction, Driver.StartWatch(CancellationToken.None));

    /// <summary>Runs until another source line begins, in this routine or another, or a loop starts its next pass.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public SessionStatus StepLine(CancellationToken cancellationToken = default) =>
        Driver.Advance(long.MaxValue, StepUnit.Line, Driver.StartWatch(cancellationToken));

    /// <summary>Makes <see cref="Advance"/> pause whenever a line is about to begin. While any breakpoint is set, the textbook engine runs.</summary>
    /// <param name="line">The line, from 1.</param>
    /// <returns>Whether the line has code. If not, nothing is set.</returns>
    public bool SetBreakpoint(int line) => Settled().Debugger.SetBreakpoint(line);

    /// <summary>Removes the breakpoint of a line, and tells whether there was one.</summary>
    public bool ClearBreakpoint(int line) => Settled().Debugger.ClearBreakpoint(line);

    /// <summary>The raw contents of a cell of the stack. A cell that was never used holds 0.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The address is negative.</exception>
    public long ReadCell(int address)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(address);
        return Settled().State is { HasGlobals: true } state && address < state.Cells.Length ? state.Cells[address] : 0;
    }

    /// <summary>Adds values for the script to read, after those that it has not read yet.</summary>
    public void ProvideInput(params ReadOnlySpan<Pl0Value> values)
    {
        using Driver.Turn turn = Driver.TakeTurn();
        Driver.Provide(values);
    }

    /// <summary>Says that no more input will come, so that a read which finds none faults instead of waiting.</summary>
    public void EndInput()
    {
        using Driver.Turn turn = Driver.TakeTurn();
        Driver.Hooks.DefaultIO.IsInputOpen = false;
        Driver.Wake();
    }

    /// <summary>Changes a global. An integer widens to a real.</summary>
    /// <exception cref="ArgumentException">The script has no such global, or it cannot hold the value.</exception>
    public void SetVariable(string name, Pl0Value value)
    {
        using Driver.Turn turn = Driver.TakeTurn();
        Variable global = Driver.Script.Exports.Scalar(name);
        CellsOf(global)[0] = VariableCells.Encode(global, value);
    }

    /// <summary>Changes the first elements of a global array.</summary>
    /// <exception cref="ArgumentException">The script has no such array, or it cannot hold the values.</exception>
    public void SetVariable(string name, ReadOnlySpan<long> values) => SetArray(name, values);

    /// <inheritdoc cref="SetVariable(string, ReadOnlySpan{long})"/>
    public void SetVariable(string name, ReadOnlySpan<double> values) => SetArray(name, values);

    /// <inheritdoc cref="SetVariable(string, ReadOnlySpan{long})"/>
    public void SetVariable(string name, ReadOnlySpan<bool> values) => SetArray(name, values);

    /// <summary>
    /// Runs a top-level procedure or function to its end, once the main block has completed. The call has the step limit and the timeout to itself,
    /// ignores breakpoints, and cannot wait for input. Globals keep what it stores, even if it faults or is cancelled, and the session stays usable.
    /// </summary>
    /// <returns>The function's result; the integer 0 for a procedure.</returns>
    /// <exception cref="ArgumentException">There is no such routine, the arguments do not fit it, or it has a <c>var</c> parameter.</exception>
    /// <exception cref="InvalidOperationException">The main block has not completed.</exception>
    /// <exception cref="Pl0RuntimeException">The routine faulted.</exception>
    public Pl0Value Call(string name, params ReadOnlySpan<Pl0Value> arguments) => Driver.Call(name, arguments, CancellationToken.None);

    /// <inheritdoc cref="Call(string, ReadOnlySpan{Pl0Value})"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Pl0Value Call(string name, ReadOnlySpan<Pl0Value> arguments, CancellationToken cancellationToken) =>
        Driver.Call(name, arguments, cancellationToken);

    /// <summary>Does what <c>Call</c> does, and holds no thread while it awaits a hook.</summary>
    /// <inheritdoc cref="Call(string, ReadOnlySpan{Pl0Value}, CancellationToken)"/>
    public Task<Pl0Value> CallAsync(string name, IEnumerable<Pl0Value> arguments, CancellationToken cancellationToken = default) =>
        Driver.CallAsync(name, [.. arguments], cancellationToken);

    /// <summary>
    /// The session as bytes that <see cref="Pl0Run.Restore"/> takes, in any process, on any engine, in this and every later release. They hold the
    /// machine, the collected output and the values not yet read; not hooks, limits, breakpoints or the position of a reader.
    /// </summary>
    /// <exception cref="InvalidOperationException">The session has faulted, or an asynchronous hook is under way.</exception>
    public byte[] Save()
    {
        using Driver.Turn turn = Driver.TakeTurn();
        if (Driver.State.Halt == Halt.Faulted || !Driver.State.HasGlobals)
            throw new InvalidOperationException("A session that has faulted, or whose globals do not fit in the memory limit, cannot be saved.");
        if (Driver.Hooks.Pending is not null)
            throw new InvalidOperationException("A session cannot be saved while an asynchronous hook is under way; advance it until the hook has finished.");
        return SavedRunFormat.Write(Driver.Script.Fingerprint, Driver.State, Driver.Hooks.DefaultIO);
    }

    private void SetArray<T>(string name, ReadOnlySpan<T> values)
    {
        using Driver.Turn turn = Driver.TakeTurn();
        Variable global = Driver.Script.Exports.Array(name);
        VariableCells.Encode(global, values).CopyTo(CellsOf(global));
    }
}
