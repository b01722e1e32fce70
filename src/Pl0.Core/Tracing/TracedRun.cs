using System.Globalization;
using System.Text;
using Pl0.CodeGen.Listings;
using Pl0.Machine;

namespace Pl0.Tracing;

/// <summary>
/// Steps a run and keeps what a trace shows but the machine does not know: which cells hold reals and addresses, and which was just written.
/// A step costs the same however deep the stack is.
/// </summary>
internal sealed class TracedRun
{
    private readonly StringBuilder _output = new();

    /// <summary>Watches the whole trace, where a session would watch each instruction afresh.</summary>
    private readonly Watchdog _watchdog;
    private CellKind[] _kinds = new CellKind[64];

    public TracedRun(VerifiedProgram verified, Pl0Run run, CancellationToken cancellationToken)
    {
        Verified = verified;
        Session = run.WithOutput(new StringWriter(_output, CultureInfo.InvariantCulture)).Start();
        _watchdog = Session.Driver.StartWatch(cancellationToken);
        Frame = new TracedFrame(verified.Main, Machine.Frame.MainBase, caller: null);
    }

    private enum CellKind : byte
    {
        Integer,
        Real,
        Address,
    }

    public Pl0Session Session { get; }

    public VerifiedProgram Verified { get; }

    /// <summary>The newest frame.</summary>
    public TracedFrame Frame { get; private set; }

    /// <summary>The address of the instruction that ran last.</summary>
    public int Address { get; private set; }

    public Instruction Instruction => Verified.Program.Code[Address];

    /// <summary>The cell that the last instruction stored or pushed, if any.</summary>
    public int? Written { get; private set; }

    /// <summary>Whether the run has stopped at an asynchronous hook that has not finished.</summary>
    public bool AwaitsHook => Session.Driver.State.Halt == Halt.Awaiting;

    /// <summary>Runs one instruction. False if there is none to run, or it faulted, or it has to wait.</summary>
    public bool Step()
    {
        if (Session.Status != SessionStatus.Paused)
            return false;

        Address = Session.P;
        int top = Session.T;
        int named = CellNamedBy(Instruction, top);
        Session.Driver.Advance(long.MaxValue, StepUnit.Instruction, _watchdog);
        if (Session.Status is SessionStatus.Faulted or SessionStatus.WaitingForInput || AwaitsHook)
            return false;

        if (_kinds.Length <= Session.T + Machine.Frame.FirstVariable)
            Array.Resize(ref _kinds, Math.Max(2 * _kinds.Length, Session.T + Machine.Frame.FirstVariable + 1));
        Written = null;
        Follow(Instruction, named, top);
        return true;
    }

    /// <summary>What the program has written since this was last asked.</summary>
    public string TakeOutput()
    {
        string text = _output.ToString();
        _output.Clear();
        return text;
    }

    /// <summary>A cell as a trace shows it: <c>7</c>, <c>3.5</c>, or <c>@12</c> for an address.</summary>
    public string Show(int cell)
    {
        long bits = Session.ReadCell(cell);
        return _kinds[cell] == CellKind.Real
            ? ListingText.Real(BitConverter.Int64BitsToDouble(bits))
            : (_kinds[cell] == CellKind.Address ? "@" : "") + bits.ToString(CultureInfo.InvariantCulture);
    }

    // The cell that an instruction is about to load or store; 0 for any other instruction.
    private int CellNamedBy(Instruction instruction, int top)
    {
        if (instruction.Operation is Operation.LoadIndirect or Operation.StoreIndirect)
            return (int)Session.ReadCell(instruction.Operation == Operation.LoadIndirect ? top : top - 1);
        if (instruction.Operation is not (Operation.Load or Operation.Store))
            return 0;

        int frame = Session.B;
        for (int level = 0; level < instruction.Level; level++)
            frame = (int)Session.ReadCell(frame + Machine.Frame.StaticLink);
        return frame + (int)instruction.Argument;
    }

    private void Follow(Instruction instruction, int named, int oldTop)
    {
        switch (instruction.Operation)
        {
            case Operation.Store or Operation.StoreIndirect:
                Write(named, _kinds[oldTop]);
                break;
            case Operation.Load or Operation.LoadIndirect:
                Write(Session.T, _kinds[named]);
                break;
            case Operation.Duplicate:
                Write(Session.T, _kinds[oldTop]);
                break;
            case Operation.Call:
                Frame = new TracedFrame(Verified.CalleeOf(Address), Session.B, Frame);
                _kinds.AsSpan(Frame.Base, Machine.Frame.FirstVariable).Clear();
                break;
            case Operation.Reserve:
                Reserve();
                break;
            case Operation.ReturnValue:
                Write(Session.T, _kinds[oldTop]);
                Frame = Frame.Caller!;
                break;
            case Operation.Operate when instruction.Operator == Operator.Return:
                Frame = Frame.Caller ?? Frame;
                break;
            case Operation.CallHost:
                if (Verified.Program.Imports[instruction.Argument].Signature.Result is { } result)
                    Write(Session.T, result == DataType.Real ? CellKind.Real : CellKind.Integer);
                break;
            default:
                if (InstructionSet.Describe(instruction).Pushes > 0)
                    Write(Session.T, KindPushedBy(instruction));
                break;
        }
    }

    private void Reserve()
    {
        _kinds.AsSpan(Frame.Base, Frame.Routine.FrameSize).Clear();
        foreach (Variable variable in Frame.Routine.Declaration.Variables)
        {
            if (variable.Offset > 0 && (variable.Type == DataType.Real || variable.IsHeldAsReal))
                _kinds.AsSpan(Frame.Base + variable.Offset, variable.CellCount).Fill(CellKind.Real);
        }
    }

    private void Write(int cell, CellKind kind)
    {
        _kinds[cell] = kind;
        Written = cell;
    }

    private static CellKind KindPushedBy(Instruction instruction) => instruction switch
    {
        { Operation: Operation.LoadAddress or Operation.Index } => CellKind.Address,
        { Operation: Operation.LoadReal } => CellKind.Real,
        { Operation: Operation.Operate } when instruction.Operator.GivesReal() || instruction.Operator == Operator.ReadReal => CellKind.Real,
        _ => CellKind.Integer,
    };
}
