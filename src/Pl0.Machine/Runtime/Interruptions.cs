namespace Pl0.Machine;

/// <summary>Sets the calls in progress of a stopped run aside, and takes them up again.</summary>
internal static class Interruptions
{
    // What the record of an interruption counts toward the memory limit, so that a host cannot pile them up without
    // end.
    private const int CellsPerRecord = 16;

    extension(MachineState state)
    {
        /// <summary>Each interruption, the latest first.</summary>
        public IEnumerable<Interruption> AllInterruptions()
        {
            for (Interruption? each = state.Interrupted; each is not null; each = each.Below)
                yield return each;
        }

        // Cells above the stack hold leftovers that differ between engines, so they are not part of the state.
        public StackImage CopyStack() => new(
            state.Halt,
            state.P,
            state.B,
            state.Cells[state.Program.GlobalsEnd..StateVerifier.CellsInUse(state.Program, state.P, state.B)].ToArray(),
            state.Halt == Halt.Completed ? 0 : state.Steps - state.StepBase,
            state.Halt == Halt.WaitingForHost ? state.Request : 0);

        /// <summary>Puts frames in place above the globals. The cells that they can touch must exist.</summary>
        public void LoadStack(StackImage stack)
        {
            int end = state.Program.GlobalsEnd + stack.Cells.Length;
            stack.Cells.CopyTo(state.Cells[state.Program.GlobalsEnd..]);
            state.ResetToCompleted();
            if (stack.Halt == Halt.Completed)
                return;

            (state.Halt, state.P, state.B, state.Request, state.StepBase) =
                (stack.Halt, stack.P, stack.B, stack.Request, state.Steps - stack.StepsUsed);
            state.T = stack.P <= state.Program.OwnerOf(stack.P).Body ? stack.B - 1 : end - 1;
            foreach ((int frame, _) in state.Frames())
                state.CallDepth += frame == Frame.MainBase ? 0 : 1;
        }

        /// <summary>Leaves the run as if its main block had completed.</summary>
        public void Interrupt()
        {
            state.Interrupted = new Interruption(
                state.CopyStack(), state.CellsNeeded(), state.Handler, state.Pending, state.Interrupted);
            state.CellsSetAside += CellsOf(state, state.Interrupted);
            state.ResetToCompleted();
        }

        /// <summary>Drops the calls in progress, and goes back to those that were last set aside.</summary>
        public void EndInterruption()
        {
            Interruption last = state.Interrupted!;
            state.Interrupted = last.Below;
            state.CellsSetAside -= CellsOf(state, last);
            if (state.CellCount < last.Extent)
                state.Resize(last.Extent);
            state.LoadStack(last.Stack);
            (state.Handler, state.Pending) = (last.Handler, last.Pending);
        }
    }

    private static long CellsOf(MachineState state, Interruption interruption) =>
        CellsPerRecord + interruption.Extent - state.Program.GlobalsEnd;
}
