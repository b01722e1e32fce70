using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Pl0.Machine;

/// <summary>Carries out the instructions that leave the machine, IO and host calls, for all three engines.</summary>
internal sealed class Hooks(MachineState state, HostFunction?[] functions, DefaultIO defaultIO, IScriptIO? hostIO, IOCallbacks? callbacks)
{
    private readonly Instruction[] _code = state.Program.Code;
    private readonly IScriptIO _io = callbacks is null ? hostIO ?? defaultIO : new CallbackIO(callbacks, hostIO ?? defaultIO);

    // Set by a failed attempt. It becomes a fault only once the engine has stopped and the call stack can be read.
    private Exception? _failure;
    private Watchdog _watchdog;

    public MachineState State { get; } = state;

    public DefaultIO DefaultIO { get; } = defaultIO;

    /// <summary>Whether a hook can run any of the host's own code.</summary>
    public bool CanReachHost { get; } = functions.Length > 0 || hostIO is not null || callbacks is not null || defaultIO.UsesHostText;

    public ref Watchdog Watchdog => ref _watchdog;

    public RunMode Mode { get; set; }

    /// <summary>The asynchronous hook that the current instruction started. Its result is taken when the instruction runs again.</summary>
    public Task<long>? Pending { get; set; }

    /// <summary>
    /// Tries the hook instruction at an address, whose operands start at <c>operands[0]</c>, where its result goes too. It never throws. If it fails, the
    /// caller stops before the instruction, and the textbook engine calls <see cref="Perform"/> to find out why.
    /// </summary>
    public bool TryPerform(int address, Span<long> operands)
    {
        ref readonly Instruction instruction = ref _code[address];
        if (Watchdog.HasFired)
            return false;
        try
        {
            if (Pending is not null)
                return TryTakePending(Pending, operands);
            return instruction.Operation == Operation.CallHost
                ? TryCall(functions[instruction.Argument]!, operands)
                : TryPerformIO(instruction, operands);
        }
        catch (Exception exception)
        {
            _failure = exception;
            return false;
        }
    }

    /// <summary>Performs the hook instruction at P. If it cannot, the run is halted or the watchdog has fired.</summary>
    public bool Perform(Span<long> operands)
    {
        if (_failure is null && TryPerform(State.P, operands))
            return true;

        (Exception? failure, _failure) = (_failure, null);
        if (failure is not null)
            Report(failure, _code[State.P]);
        else if (!Watchdog.HasFired)
            State.Halt = Pending is null ? Halt.WaitingForInput : Halt.Awaiting;
        return false;
    }

    /// <summary>Forgets what a hook left unfinished.</summary>
    public void Abandon() => (Pending, _failure) = (null, null);

    /// <summary>Hands buffered text to the host's writer. A writer that fails faults the run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flush()
    {
        if (DefaultIO.NeedsFlush)
            FlushOrFail();
    }

    private void FlushOrFail()
    {
        try
        {
            DefaultIO.Flush();
        }
        catch (Exception exception)
        {
            if (State.Halt != Halt.Faulted)
                State.Fail(FaultKind.HostError, FaultMessages.HookFailed("the output", exception), exception);
        }
    }

    private bool TryPerformIO(in Instruction instruction, Span<long> operands)
    {
        if (instruction.Operation == Operation.WriteText)
        {
            if (callbacks?.AsyncWriteText is { } textHook)
                return TryCall(textHook, [instruction.Argument]);
            _io.WriteText(State.Program.Program.Strings[instruction.Argument]);
            return true;
        }

        if (callbacks?.AsyncHookFor(instruction.Operator) is { } hook)
            return TryCall(hook, operands);

        switch (instruction.Operator)
        {
            case Operator.Write:
                _io.WriteInteger(operands[0]);
                return true;
            case Operator.WriteReal:
                _io.WriteReal(Arithmetic.Real(operands[0]));
                return true;
            case Operator.WriteBoolean:
                _io.WriteBoolean(operands[0] != 0);
                return true;
            case Operator.EndLine:
                _io.EndLine();
                return true;
        }

        if (Mode == RunMode.Sliced && hostIO is null && DefaultIO.MustWait && callbacks?.Reads(instruction.Operator) != true)
            return false;
        operands[0] = instruction.Operator switch
        {
            Operator.Read => _io.ReadInteger(),
            Operator.ReadReal => HostTypes.ToCell(_io.ReadReal()),
            Operator.ReadBoolean => HostTypes.ToCell(_io.ReadBoolean()),
            _ => throw new UnreachableException(),
        };
        return true;
    }

    private bool TryCall(HostFunction function, Span<long> operands)
    {
        if (function is not HostFunction.Async asynchronous || Mode == RunMode.Synchronous)
        {
            SetResult(operands, function.Invoke(operands));
            return true;
        }

        ValueTask<long> result = asynchronous.InvokeAsync(operands);
        if (!result.IsCompletedSuccessfully)
            return TryTakePending(Pending = result.AsTask(), operands);
        SetResult(operands, result.Result);
        return true;
    }

    private bool TryTakePending(Task<long> task, Span<long> operands)
    {
        if (!task.IsCompleted)
            return false;
        Pending = null;
        SetResult(operands, task.GetAwaiter().GetResult());
        return true;
    }

    // A hook without a result gives 0, which lands on an argument that is dropped, if there is one.
    private static void SetResult(Span<long> operands, long result)
    {
        if (!operands.IsEmpty)
            operands[0] = result;
    }

    private void Report(Exception failure, Instruction instruction)
    {
        if (failure is OperationCanceledException && Watchdog.Token.IsCancellationRequested)
            return;
        if (failure is HookFaultException own)
        {
            State.Fail(own.Kind, own.Message);
            return;
        }

        string hook = instruction.Operation == Operation.CallHost ? $"the host function '{functions[instruction.Argument]!.Name}'" : "an IO hook";
        State.Fail(FaultKind.HostError, FaultMessages.HookFailed(hook, failure), failure);
    }
}
