using System.Diagnostics.CodeAnalysis;

namespace Pl0.Machine;

/// <summary>
/// Proves that a saved stack is one that the program could have built: each frame where its call would put it, each link right, and each address
/// pointing at a cell that holds a value. The engines trust these things, as they trust the <see cref="Verifier"/>'s facts about the code.
/// </summary>
internal sealed class StateVerifier(VerifiedProgram program, long[] cells)
{
    // Outermost first, so the bases ascend.
    private readonly List<int> _bases = [];
    private readonly List<int> _addresses = [];

    /// <summary>The number of cells, from cell 0, that hold state when the current frame is at an address.</summary>
    public static int CellsInUse(VerifiedProgram program, int address, int frame)
    {
        RoutineLayout routine = program.OwnerOf(address);
        return frame + (address <= routine.Body && routine.Parent is not null ? Frame.FirstVariable : program.FreeOffsetAt(address));
    }

    /// <summary>Gives the number of calls in progress, and the number of cells that their frames can touch.</summary>
    /// <exception cref="Pl0LoadException">The state is impossible.</exception>
    public (int CallDepth, long Extent) Verify(int p, int b)
    {
        Require(IsReachable(p) && b >= Frame.MainBase && b < cells.Length && CellsInUse(program, p, b) == cells.Length, "its registers do not fit the stack");
        FindFrames(p, b);

        long extent = 0;
        for (int i = 0; i < _bases.Count; i++)
        {
            if (i > 0)
                Require(cells[_bases[i] + Frame.StaticLink] == BaseOf(_bases[i - 1], program.Code[_addresses[i - 1]].Level), "a static link is wrong");
            for (AddressSlot? slot = program.AddressesAt(_addresses[i]); slot is not null; slot = slot.Below)
                CheckAddress(_bases[i], program.OwnerOf(_addresses[i]), slot);
            extent = Math.Max(extent, (long)_bases[i] + program.OwnerOf(_addresses[i]).Extent);
        }

        return (_bases.Count - 1, extent);
    }

    // Follows the dynamic links down. Each step lowers the base by at least a frame's three links, so the walk ends.
    private void FindFrames(int address, int frame)
    {
        while (program.OwnerOf(address) is { Parent: not null } routine)
        {
            _bases.Add(frame);
            _addresses.Add(address);
            long call = cells[frame + Frame.ReturnAddress] - 1;
            Require(
                IsReachable(call) && program.Code[call].Operation == Operation.Call && program.CalleeOf((int)call) == routine,
                "a return address does not follow a call of its routine");

            int caller = frame - program.FreeOffsetAt((int)call);
            Require(caller >= Frame.MainBase && cells[frame + Frame.DynamicLink] == caller, "a dynamic link is wrong");
            (address, frame) = ((int)call, caller);
        }

        Require(frame == Frame.MainBase && !cells.AsSpan(0, frame + Frame.FirstVariable).ContainsAnyExcept(0), "the main block's frame is wrong");
        _bases.Add(frame);
        _addresses.Add(address);
        _bases.Reverse();
        _addresses.Reverse();
    }

    // Arguments are the top of the caller's operand stack, so this checks reference parameters too, before any frame that copies one.
    private void CheckAddress(int frame, RoutineLayout routine, AddressSlot slot)
    {
        long address = cells[frame + routine.FrameSize + slot.Slot];
        int named = BaseOf(frame, slot.Level) + slot.Offset;
        Require(
            slot.Kind == AddressKind.Reference ? address == cells[named] : address >= named && address < named + slot.Length,
            "an address points outside its variable");
    }

    private int BaseOf(int frame, int levels)
    {
        for (; levels > 0; levels--)
            frame = (int)cells[frame + Frame.StaticLink];
        return frame;
    }

    private bool IsReachable(long address) => address >= 0 && address < program.Code.Length && program.RoutineAt((int)address) is not null;

    private static void Require([DoesNotReturnIf(false)] bool condition, string otherwise)
    {
        if (!condition)
            throw SavedRunFormat.Container.Invalid(otherwise);
    }
}
