using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Pl0.Machine;

/// <summary>Carries out the instructions that leave the machine, IO and host calls, for all three engines.</summary>
internal sealed class Hooks(MachineState state, Linkage linkage, DefaultIO defaultIO, IScriptIO? hostIO, IOHooks? ioHooks)
{
    private readonly Instruction[] _code = state.Program.Code;
    private readonly HostFunction?[] _functions = linkage.Functions;

    // What a failed attempt leaves for the textbook engine, which can read the call stack and collect the table.
    private Exception? _failure;
    private Outcome _outcome;

    private Watchdog _watchdog;
    private HookToken? _token;

    private enum Outcome : byte
    {
        None,

        /// <summary>The hook is done, and its result is with the collector, which has to find room for it.</summary>
        NeedsRoom,

        /// <summary>The hook was not started, because its cost depends on an operand.</summary>
        NeedsSteps,
        WaitsForInput,
        WaitsForHost,
    }

    public MachineState State { get; } = state;

    public Linkage Linkage { get; } = linkage;

    public DefaultIO DefaultIO { get; } = defaultIO;

    /// <summary>Whether a hook can run any of the host's own code.</summary>
    public bool CanReachHost { get; } = linkage.Functions.Length > 0 || hostIO is not null || ioHooks is not null || defaultIO.UsesHostText;

    public ref Watchdog Watchdog => ref _watchdog;

    public RunMode Mode { get; set; }

    private IScriptIO IO => hostIO ?? DefaultIO;

    /// <summary>An argument of a host function. A token has no cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Argument<T>(ReadOnlySpan<long> arguments, int index) =>
        typeof(T) == typeof(CancellationToken) ? (T)(object)TokenForHost() : ClrTypes.FromCell<T>(State, arguments[index]);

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
            if (State.Pending is { } pending)
                return TryTakePending(pending, operands);
            return instruction.Operation == Operation.CallHost
                ? TryCall(_functions[instruction.Argument], operands, address)
                : TryPerformIO(instruction, operands, address);
        }
        catch (Exception exception)
        {
            _failure = exception;
            return false;
        }
    }

    /// <summary>The steps that the hook instruction at P takes.</summary>
    public int Cost()
    {
        Instruction instruction = _code[State.P];
        if (instruction != new Instruction(Operator.WriteString) && instruction != new Instruction(Operator.WriteName))
            return StepCost.OfHook(State.Program.Program, instruction);
        return StepCost.OfText(State.Table.TextOf(State[State.T])?.Length ?? 0);
    }

    /// <summary>Performs the hook instruction at P, on some cells. If it cannot, the run is halted or the watchdog has fired.</summary>
    public bool Perform(int first, int count)
    {
        // The caller has made sure of the steps, so a second try goes ahead.
        if (_failure is null && _outcome == Outcome.None && TryPerform(State.P, State.Cells.Slice(first, count)))
            return true;
        if (_outcome == Outcome.NeedsSteps && TryPerform(State.P, State.Cells.Slice(first, count)))
            return true;

        (Exception? failure, Outcome outcome) = (_failure, _outcome);
        (_failure, _outcome) = (null, Outcome.None);
        if (failure is not null)
            Report(failure, _code[State.P]);
        else if (outcome == Outcome.NeedsRoom)
            return TryTakeHeld(first);
        else if (outcome == Outcome.WaitsForHost)
            State.WaitForHost();
        else if (!Watchdog.HasFired)
            State.Halt = outcome == Outcome.WaitsForInput ? Halt.WaitingForInput : Halt.Awaiting;
        return false;
    }

    /// <summary>Ends what the host's last call into the run began: hands buffered text to its writer, and lets go of the token for its functions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Finish()
    {
        if (DefaultIO.NeedsFlush)
            Flush();
        if (_token is not null)
            ReleaseToken();
    }

    // A writer that fails faults the run.
    private void Flush()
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

    private CancellationToken TokenForHost() => Watchdog.HasDeadline ? (_token ??= new HookToken(Watchdog)).Token : Watchdog.Token;

    private void ReleaseToken()
    {
        (HookToken token, _token) = (_token!, null);
        token.Release(State.Pending, isAwaited: Mode == RunMode.Sliced && State.Halt == Halt.Awaiting);
    }

    private bool TryPerformIO(in Instruction instruction, Span<long> operands, int address)
    {
        if (instruction.Operation == Operation.WriteText)
        {
            PCodeProgram program = State.Program.Program;
            if (ioHooks?[Operator.WriteString] is { } textHook)
                return TryCall(textHook, [ValueTable.StringConstant(program, (int)instruction.Argument)], address);
            IO.WriteText(program.Strings[instruction.Argument]);
            return true;
        }

        Operator operation = instruction.Operator;
        if (operation is Operator.WriteString or Operator.WriteName && !IsPaidFor(operands[0]))
            return false;
        if (ioHooks?[operation] is { } hook)
            return TryCall(hook, operands, address);
        if (operation == Operator.MissingResult)
            throw new HookFaultException(FaultKind.MissingResult, FaultMessages.MissingResult);
        if (operation.Writes())
        {
            Write(operation, operands.IsEmpty ? 0 : operands[0]);
            return true;
        }

        return Mode == RunMode.Sliced && hostIO is null && DefaultIO.MustWait ? Defer(Outcome.WaitsForInput) : TryGive(Read(operation), operands);
    }

    private bool IsPaidFor(long text)
    {
        bool isPaid = _outcome == Outcome.NeedsSteps || State.Table.TextOf(text) is not { Length: >= StepCost.CharactersPerStep };
        _outcome = isPaid ? Outcome.None : Outcome.NeedsSteps;
        return isPaid;
    }

    private void Write(Operator operation, long cell)
    {
        switch (operation)
        {
            case Operator.Write:
                IO.WriteInteger(cell);
                break;
            case Operator.WriteReal:
                IO.WriteReal(Arithmetic.Real(cell));
                break;
            case Operator.WriteBoolean:
                IO.WriteBoolean(cell != 0);
                break;
            case Operator.WriteDecimal:
                IO.WriteDecimal(ClrTypes.FromCell<decimal>(State, cell));
                break;
            case Operator.WriteChar:
                IO.WriteText(((char)cell).ToString());
                break;
            case Operator.WriteName when hostIO is null:
                DefaultIO.WriteName(ClrTypes.FromCell<string>(State, cell));
                break;
            case Operator.WriteString or Operator.WriteName:
                IO.WriteText(ClrTypes.FromCell<string>(State, cell));
                break;

            // When the values go to a lambda, their line ends alone would only fill the text output with blank lines.
            case Operator.EndLine when hostIO is not null || ioHooks is not { TakesValues: true } || !DefaultIO.IsLineEmpty:
                IO.EndLine();
                break;
        }
    }

    private long Read(Operator operation) => operation switch
    {
        Operator.Read => IO.ReadInteger(),
        Operator.ReadReal => ClrTypes.ToCell(State, IO.ReadReal()),
        Operator.ReadBoolean => ClrTypes.ToCell(State, IO.ReadBoolean()),
        Operator.ReadDecimal => ClrTypes.ToCell(State, IO.ReadDecimal()),
        Operator.ReadChar => IO.ReadChar(),
        Operator.ReadName when hostIO is null => ClrTypes.ToCell(State, DefaultIO.ReadName()),
        Operator.ReadString or Operator.ReadName => ClrTypes.ToCell(State, IO.ReadText()),
        _ => throw new UnreachableException(),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryCall(HostFunction? function, Span<long> operands, int address)
    {
        if (function is null or HostFunction.Request)
            return Mode == RunMode.Sliced ? Defer(Outcome.WaitsForHost) : throw HostFunction.Request.Unanswered(NameOfImport(_code[address]));
        if (function.IsMember && operands[0] == 0)
            throw NilReference(function);
        return function is AsyncFunction asynchronous && Mode != RunMode.Synchronous
            ? TryStart(asynchronous, operands)
            : TryGive(function.Invoke(this, operands), operands);
    }

    private bool TryStart(AsyncFunction function, Span<long> operands)
    {
        ValueTask<HostValue> result = function.Start(this, operands);
        return result.IsCompletedSuccessfully ? TryGive(result.Result.ToCell(State), operands) : TryTakePending(State.Pending = result.AsTask(), operands);
    }

    private bool TryTakePending(Task<HostValue> task, Span<long> operands)
    {
        if (!task.IsCompleted)
            return false;
        State.Pending = null;
        return TryGive(task.GetAwaiter().GetResult().ToCell(State), operands);
    }

    // A hook cannot be done twice, so its result was added to the table whether or not there was room.
    // A hook without a result gives 0, which lands on an argument that is dropped, if there is one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryGive(long result, Span<long> operands)
    {
        if (operands.IsEmpty)
            return true;
        if (State.IsTableOverfull)
        {
            State.Collector.Held = result;
            return Defer(Outcome.NeedsRoom);
        }

        operands[0] = result;
        return true;
    }

    private bool TryTakeHeld(int cell)
    {
        Collector collector = State.Collector;
        (bool fits, long result) = (collector.TryMakeRoom(0), collector.Held);
        collector.Held = 0;
        if (!fits)
            return State.FailForMemory();
        State[cell] = result;
        return true;
    }

    private bool Defer(Outcome outcome)
    {
        _outcome = outcome;
        return false;
    }

    private static HookFaultException NilReference(HostFunction member) =>
        new(FaultKind.NilReference, FaultMessages.NilReference(MemberNames.MemberOf(member.Name)));

    private string NameOfImport(Instruction call) => State.Program.Program.Imports[call.Argument].Name;

    private void Report(Exception failure, Instruction instruction)
    {
        if (failure is OperationCanceledException && Watchdog.Token.IsCancellationRequested)
            return;
        if (failure is OperationCanceledException && _token is { Token.IsCancellationRequested: true })
            State.FailForTimeout();
        else if (failure is HookFaultException own)
            State.Fail(own.Kind, own.Message);
        else
            State.Fail(FaultKind.HostError, FaultMessages.HookFailed(Describe(instruction), failure), failure);
    }

    private string Describe(Instruction hook) =>
        hook.Operation != Operation.CallHost ? "an IO hook"
        : _functions[hook.Argument] is { IsMember: true } ? $"the member '{MemberNames.MemberOf(NameOfImport(hook))}'"
        : $"the host function '{NameOfImport(hook)}'";
}
