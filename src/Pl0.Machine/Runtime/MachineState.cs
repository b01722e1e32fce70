using System.Runtime.CompilerServices;

namespace Pl0.Machine;

/// <summary>Why a run cannot go on by itself.</summary>
internal enum Halt
{
    None,
    Completed,
    Faulted,
    WaitingForInput,

    /// <summary>An asynchronous hook has not finished.</summary>
    Awaiting,
}

/// <summary>
/// A run's whole state, laid out as the textbook has it. Every engine starts from it and leaves it behind, so pausing, saving and
/// changing engines are all "stop, and resume".
/// </summary>
internal sealed class MachineState(VerifiedProgram program, RunLimits limits)
{
    /// <summary>The cells of <see cref="Memory"/> before cell 0, where compiled code keeps its bounds.</summary>
    public const int HeaderCells = 4;

    public VerifiedProgram Program { get; } = program;

    public RunLimits Limits { get; } = limits;

    /// <summary>The address of the next instruction.</summary>
    public int P { get; set; }

    /// <summary>The base of the current frame.</summary>
    public int B { get; set; } = Frame.MainBase;

    /// <summary>The index of the topmost cell in use.</summary>
    public int T { get; set; }

    /// <summary>The number of calls that have not returned.</summary>
    public int CallDepth { get; set; }

    public long Steps { get; set; }

    /// <summary>The value that <see cref="Steps"/> may reach in this run, or in this call from the host.</summary>
    public long StepLimit { get; private set; } = limits.MaxSteps;

    public Halt Halt { get; set; }

    public Fault? Fault { get; private set; }

    public long[] Memory { get; private set; } = [];

    /// <summary>The data cells. The span is stale after <see cref="TryReserve"/>.</summary>
    public Span<long> Cells => Memory.AsSpan(HeaderCells);

    /// <summary>One data cell.</summary>
    public ref long this[int index] => ref Memory[HeaderCells + index];

    /// <summary>Whether the main block's frame exists. It does not if it is larger than the memory limit.</summary>
    public bool HasGlobals => Memory.Length > 0;

    /// <summary>Makes sure that the cells below an index exist, if the memory limit allows it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReserve(long end) => end <= Memory.Length - HeaderCells || TryGrow(end);

    /// <summary>The base of the frame that lies some static links up from another.</summary>
    public int BaseOf(int frame, int levels)
    {
        for (; levels > 0; levels--)
            frame = (int)this[frame + Frame.StaticLink];
        return frame;
    }

    /// <summary>
    /// How far a fast engine may push frames without a look at the limits. A frame has at least three cells, so frames that end at or below
    /// this index are within both the memory that exists and the call depth that is left.
    /// </summary>
    public long FrameLimit(RoutineLayout current) =>
        Math.Min(Memory.Length - HeaderCells, B + current.FrameSize + ((long)Frame.FirstVariable * (Limits.MaxCallDepth - CallDepth)));

    /// <summary>Whether the step limit allows for a cost. If not, the run faults.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CanAfford(int cost) => cost == 0 || cost <= StepLimit - Steps || Fail(FaultKind.StepLimit, FaultMessages.StepLimit(Limits));

    /// <summary>Gives the whole step limit to what follows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AllowSteps() => StepLimit = StepsAfter(Limits.MaxSteps);

    /// <summary>The step count after some more, or the greatest count if that is less.</summary>
    public long StepsAfter(long more) => Steps + Math.Min(more, long.MaxValue - Steps);

    /// <summary>Pays for a call and starts its frame above the stack, unless that passes a limit, which faults the run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryCall(RoutineLayout callee, int staticLink, int returnAddress)
    {
        int cost = StepCost.OfCall(callee);
        if (!CanAfford(cost))
            return false;
        if (CallDepth >= Limits.MaxCallDepth)
            return Fail(FaultKind.CallDepthLimit, FaultMessages.CallDepthLimit(Limits));
        if (!TryReserve((long)T + 1 + callee.Extent))
            return Fail(FaultKind.MemoryLimit, FaultMessages.MemoryLimit(Limits));

        Link(T + 1, staticLink, B, returnAddress);
        B = T + 1;
        Steps += cost;
        return true;
    }

    /// <summary>Writes a new frame's links, and counts the call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Link(int frame, int staticLink, int dynamicLink, int returnAddress)
    {
        this[frame + Frame.StaticLink] = staticLink;
        this[frame + Frame.DynamicLink] = dynamicLink;
        this[frame + Frame.ReturnAddress] = returnAddress;
        CallDepth++;
    }

    /// <summary>Leaves the current frame. A function's result is already in the place of its first argument.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PopFrame(RoutineLayout routine)
    {
        P = (int)this[B + Frame.ReturnAddress];

        // The main block's frame stays, for the host to read and to call into.
        if (routine.Parent is null)
        {
            T = B + routine.FrameSize - 1;
        }
        else
        {
            T = B - 1 - routine.ParameterCount + routine.ResultCells;
            B = (int)this[B + Frame.DynamicLink];
            CallDepth--;
        }

        // As in the textbook, a return to address 0 is a return to whoever started the machine.
        if (P == 0)
            Halt = Halt.Completed;
    }

    /// <summary>Puts the registers as the main block leaves them when it completes, given the last cell of its frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ResetToCompleted(int top) => (P, B, T, CallDepth, Halt, Fault) = (0, Frame.MainBase, top, 0, Halt.Completed, null);

    /// <summary>The frames of the calls in progress, innermost first, each with the instruction that it is at.</summary>
    public IEnumerable<(int Base, int Address)> Frames()
    {
        (int frame, int address) = (B, P);
        while (address >= 0)
        {
            yield return (frame, address);
            if (frame == Frame.MainBase)
                yield break;
            (frame, address) = ((int)this[frame + Frame.DynamicLink], (int)this[frame + Frame.ReturnAddress] - 1);
        }
    }

    /// <summary>Faults the run at the current instruction. Always false, so that a caller can return it as its own failure.</summary>
    public bool Fail(FaultKind kind, string message) => Fail(kind, message, null);

    public bool Fail(FaultKind kind, string message, Exception? cause)
    {
        CallStackEntry Describe((int Base, int Address) frame) =>
            new(Program.OwnerOf(frame.Address).Declaration.Name, Program.Program.Map.Locate(frame.Address));

        Fault = new Fault(kind, message, [.. Frames().Select(Describe)], cause);
        Halt = Halt.Faulted;
        return false;
    }

    private bool TryGrow(long end)
    {
        long most = Frame.MainBase + Limits.MaxCells;
        if (end > most)
            return false;

        // Doubling keeps deep recursion linear; past a point it would only copy large arrays into memory that nothing uses.
        long spare = Program.Routines.Length == 1 ? 0 : Math.Max(32, end - (Frame.MainBase + Program.Main.FrameSize));
        try
        {
            long[] larger = new long[HeaderCells + Math.Min(most, end + Math.Max(spare, Memory.Length / 8))];
            Memory.CopyTo(larger, 0);
            Memory = larger;
            return true;
        }
        catch (OutOfMemoryException)
        {
            return false;
        }
    }
}
