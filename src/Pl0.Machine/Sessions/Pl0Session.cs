using System.Collections;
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
    private readonly KeyMap[] _keys;
    private HostRequest? _request;

    internal Pl0Session(Driver driver, KeyMap[] keys)
        : base(driver) => _keys = keys;

    /// <summary>Where the session stands.</summary>
    public SessionStatus Status => Settled().Status;

    /// <summary>What ended the main block early; null if nothing has.</summary>
    public Fault? Fault => Settled().State.Fault;

    /// <summary>What the session waits for while it is <see cref="SessionStatus.WaitingForHost"/>.</summary>
    /// <exception cref="InvalidOperationException">It has another status.</exception>
    public HostRequest Request => Settled().State is not { Halt: Halt.WaitingForHost } state
        ? throw new InvalidOperationException($"The session has made no request: it is {Status}, not WaitingForHost.")
        : _request?.Id == state.Request ? _request : _request = new HostRequest(Driver.Hooks);

    /// <summary>How the routine ended that was given to <see cref="Begin"/>, if the last slice has ended it; otherwise null.</summary>
    public HandlerResult? EndedHandler => Settled().EndedHandler;

    /// <summary>The asynchronous hook that a paused session waits for, or null. Once it has ended, in any way, <see cref="Advance"/> can go on.</summary>
    public Task? Awaiting => Settled().State is { Halt: not Halt.Faulted } state ? state.Pending : null;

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

    /// <summary>A copy of the frames of the calls in progress, innermost first and the main block's last. It leaves out those that a handler has interrupted.</summary>
    public IReadOnlyList<FrameView> Frames
    {
        get
        {
            if (Settled().State is not { HasGlobals: true } state)
                return [];
            IEnumerable<(int Base, int Address)> frames = state.Handler is null ? state.Frames() : state.Frames().Append((Frame.MainBase, 0));
            return [.. frames.Select(frame => new FrameView(Driver.Hooks, frame.Base, frame.Address))];
        }
    }

    /// <summary>
    /// Runs until a budget of steps is used up, a breakpoint is reached, a handler ends, or the script waits, completes or faults. It never blocks on an
    /// asynchronous hook: the session stays paused until a later call finds the hook finished. A session that has ended stays as it is.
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
        SetScalar(Driver.Script.Exports.Scalar(name), HostValue.Of(value));
    }

    /// <summary>Changes a global of any type. For an array, give any collection of its first elements.</summary>
    /// <exception cref="ArgumentException">The script has no such global, or it cannot hold the value.</exception>
    public void SetValue<T>(string name, T value)
    {
        using Driver.Turn turn = Driver.TakeTurn();
        Variable global = Driver.Script.Exports.Global(name, prefersArray: value is IEnumerable and not string);
        if (global.IsArray)
            SetElements(global, VariableCells.Fit(global, value, Driver.Hooks.Linkage.Host));
        else
            SetScalar(global, HostValue.Of(value));
    }

    /// <summary>Changes the first elements of a global array.</summary>
    /// <exception cref="ArgumentException">The script has no such array, or it cannot hold the values.</exception>
    public void SetVariable(string name, ReadOnlySpan<long> values) => SetArray(name, values);

    /// <inheritdoc cref="SetVariable(string, ReadOnlySpan{long})"/>
    public void SetVariable(string name, ReadOnlySpan<double> values) => SetArray(name, values);

    /// <inheritdoc cref="SetVariable(string, ReadOnlySpan{long})"/>
    public void SetVariable(string name, ReadOnlySpan<bool> values) => SetArray(name, values);

    /// <summary>
    /// Runs a top-level procedure or function to its end, wherever the session has stopped. The call has the step limit and the timeout to itself,
    /// ignores breakpoints, and cannot wait for input or the host. Globals keep what it stores, even if it faults or is cancelled, and the session
    /// stands where it stood.
    /// </summary>
    /// <returns>The function's result; the integer 0 for a procedure.</returns>
    /// <exception cref="ArgumentException">There is no such routine, the arguments or the result do not fit, or it has a <c>var</c> or an array parameter.</exception>
    /// <exception cref="InvalidOperationException">The main block has not started, or has faulted.</exception>
    /// <exception cref="Pl0RuntimeException">The routine faulted.</exception>
    public Pl0Value Call(string name, params ReadOnlySpan<Pl0Value> arguments) => Call(name, arguments, CancellationToken.None);

    /// <inheritdoc cref="Call(string, ReadOnlySpan{Pl0Value})"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Pl0Value Call(string name, ReadOnlySpan<Pl0Value> arguments, CancellationToken cancellationToken) =>
        Driver.Call<Pl0Value, Pl0Value>(name, arguments, cancellationToken);

    /// <summary>Does what <c>Call</c> does, and holds no thread while it awaits a hook.</summary>
    /// <inheritdoc cref="Call(string, ReadOnlySpan{Pl0Value}, CancellationToken)"/>
    public Task<Pl0Value> CallAsync(string name, IEnumerable<Pl0Value> arguments, CancellationToken cancellationToken = default) =>
        Driver.CallAsync<Pl0Value, Pl0Value>(name, [.. arguments], cancellationToken);

    /// <summary>
    /// Does what <c>Call</c> does, with arguments of any type, and gives a function's result as its own type, as a wider number, or as
    /// <see cref="object"/>, which is null for a procedure.
    /// </summary>
    /// <inheritdoc cref="Call(string, ReadOnlySpan{Pl0Value})" path="/exception"/>
    public T Call<T>(string name, params object?[] arguments) => Call<T>(name, arguments, CancellationToken.None);

    /// <inheritdoc cref="Call{T}(string, object[])"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public T Call<T>(string name, object?[] arguments, CancellationToken cancellationToken) =>
        Driver.Call<object?, T>(name, arguments ?? [null], cancellationToken);

    /// <summary>Does what <see cref="Call{T}(string, object[])"/> does, and holds no thread while it awaits a hook.</summary>
    /// <inheritdoc cref="Call{T}(string, object[])" path="/exception"/>
    public Task<T> CallAsync<T>(string name, params object?[] arguments) => CallAsync<T>(name, arguments, CancellationToken.None);

    /// <inheritdoc cref="CallAsync{T}(string, object[])"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Task<T> CallAsync<T>(string name, object?[] arguments, CancellationToken cancellationToken) =>
        Driver.CallAsync<object?, T>(name, arguments ?? [null], cancellationToken);

    /// <summary>
    /// Interrupts the session with a top-level routine, which <see cref="Advance"/> then runs. This handler has a step limit of its own, and may be
    /// sliced, wait, be interrupted and be saved. When it ends, <see cref="Advance"/> stops with the status that was interrupted, and
    /// <see cref="EndedHandler"/> has its result or its fault.
    /// </summary>
    /// <exception cref="ArgumentException">There is no such routine, the arguments do not fit it, or it has a <c>var</c> or an array parameter.</exception>
    /// <exception cref="InvalidOperationException">The main block has not started, or has faulted.</exception>
    public void Begin(string name, params object?[] arguments) => Driver.Begin(name, arguments ?? [null]);

    /// <summary>Answers a request that has no result. The session is then paused after it.</summary>
    /// <exception cref="InvalidOperationException">The session is not waiting for a request with this <see cref="HostRequest.Id"/>. Nothing has changed.</exception>
    /// <exception cref="ArgumentException">The answer is missing or does not fit. Nothing has changed.</exception>
    public void Resume(HostRequest request) => Answer(request, null);

    /// <summary>Answers a request with its result. The session is then paused after it.</summary>
    /// <inheritdoc cref="Resume(HostRequest)" path="/exception"/>
    public void Resume<T>(HostRequest request, T answer) => Answer(request, HostValue.Of(answer));

    /// <summary>Gives the collected <see cref="RunState.Output"/> and forgets it, so that it counts toward the output limit no more.</summary>
    public string TakeOutput()
    {
        using Driver.Turn turn = Driver.TakeTurn();
        return Driver.Hooks.DefaultIO.TakeOutput();
    }

    /// <summary>
    /// The session as bytes that <see cref="Pl0Run.Restore"/> takes, in any process, on any engine, in this and every later release. They hold the
    /// machine, the collected output and the values not yet read; not parameters, hooks, limits, breakpoints or the position of a reader.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// The session has faulted, an asynchronous hook is under way, or it holds an object of a class that has no <see cref="Pl0Run.WithKeys"/>.
    /// </exception>
    public byte[] Save()
    {
        using Driver.Turn turn = Driver.TakeTurn();
        if (Driver.State.Halt == Halt.Faulted)
            throw new InvalidOperationException("A session that has faulted cannot be saved.");

        var run = Snapshot.Of(Driver.Hooks);
        (string, HostValue)[] parameters = Array.ConvertAll(
            Driver.Script.Verified.HostParameters, each => (each.Name, VariableCells.Decode(Driver.Hooks, each, CellsOf(each)[0])));
        return SavedRunFormat.Write(Driver.Script.Fingerprint, run, new ObjectKeys(_keys, parameters));
    }

    internal Snapshot TakeSnapshot()
    {
        using Driver.Turn turn = Driver.TakeTurn();
        return Snapshot.Of(Driver.Hooks);
    }

    private void Answer(HostRequest request, HostValue? answer)
    {
        using Driver.Turn turn = Driver.TakeTurn();
        Pl0Run.NotNull(request).Answer(Driver.Hooks, answer);
        _request = null;
    }

    private void SetScalar(Variable global, HostValue value)
    {
        HostValue fitted = VariableCells.Fit(global, value, Driver.Hooks.Linkage.Host);
        CellsOf(global)[0] = fitted.ToCell(Driver.State);
        Settle();
    }

    private void SetArray<T>(string name, ReadOnlySpan<T> values)
    {
        using Driver.Turn turn = Driver.TakeTurn();
        Variable global = Driver.Script.Exports.Array(name);
        SetElements(global, VariableCells.Fit(global, values, Driver.Hooks.Linkage.Host));
    }

    private void SetElements(Variable global, Elements elements)
    {
        elements.CopyTo(CellsOf(global), Driver.State);
        Settle();
    }

    // A host that only sets values must not pile up garbage. If the live ones pass the limit, the next slice faults.
    private void Settle() => Driver.State.TryFitLimit();
}
