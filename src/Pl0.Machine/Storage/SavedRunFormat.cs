namespace Pl0.Machine;

/// <summary>Runs as bytes. The layout is in <c>docs/formats.md</c>; every later release has to read it.</summary>
internal static class SavedRunFormat
{
    public static Container Container { get; } = new("saved run", 'R', version: 1);

    public static byte[] Write(long fingerprint, MachineState state, DefaultIO io)
    {
        ByteWriter writer = Container.Begin();
        writer.WriteInt64(fingerprint);
        writer.WriteByte((int)(state.Halt switch
        {
            Halt.Completed => SessionStatus.Completed,
            Halt.WaitingForInput => SessionStatus.WaitingForInput,
            _ => SessionStatus.Paused,
        }));
        writer.WriteInt64(state.Steps);
        writer.WriteInt32(state.P);
        writer.WriteInt32(state.B);

        // Cells above the stack hold leftovers that differ between engines, so they are not part of the state.
        writer.WriteList<long>(state.Cells[..StateVerifier.CellsInUse(state.Program, state.P, state.B)], writer.WriteInt64);

        writer.WriteFlag(io.IsInputOpen);
        writer.WriteList<Pl0Value>([.. io.Values], value =>
        {
            writer.WriteByte((int)value.Type);
            writer.WriteInt64(value.Cell);
        });
        writer.WriteByte((int)io.Output.Line);
        writer.WriteString(io.CollectedText);
        return Container.Seal(writer);
    }

    /// <summary>Fills a new state and its IO.</summary>
    public static void Read(ReadOnlySpan<byte> saved, long fingerprint, MachineState state, DefaultIO io)
    {
        ByteReader reader = Container.Open(saved);
        if (reader.ReadInt64() != fingerprint)
            throw new Pl0LoadException(LoadProblem.OtherScript, "the run was saved from another script");

        var status = (SessionStatus)reader.ReadByte((int)SessionStatus.Completed);
        (state.Steps, state.P, state.B) = (reader.ReadInt64(), reader.ReadInt32(), reader.ReadInt32());
        long[] cells = reader.ReadList(8, (ref r) => r.ReadInt64());
        io.IsInputOpen = reader.ReadFlag();
        foreach (Pl0Value value in reader.ReadList(9, (ref r) => new Pl0Value(r.ReadType(), r.ReadInt64())))
            io.Values.Enqueue(value);
        var line = (LineState)reader.ReadByte((int)LineState.AfterText);
        io.Output.Restore(reader.ReadString(), line);
        reader.ExpectEnd();

        // No real run gets near 2^62 steps, and a count that could reach the largest budget would leave Run unfinished.
        if (state.Steps is < 0 or > long.MaxValue / 2 || (status == SessionStatus.Completed && state.P != 0))
            throw Container.Invalid("its registers are impossible");
        (int callDepth, long extent) = new StateVerifier(state.Program, cells).Verify(state.P, state.B);
        if (callDepth > state.Limits.MaxCallDepth || !state.TryReserve(extent))
            throw new Pl0LoadException(LoadProblem.OverLimit, "the saved run needs more memory or a greater call depth than the limits allow");

        cells.CopyTo(state.Cells);
        state.CallDepth = callDepth;
        state.T = state.P <= state.Program.OwnerOf(state.P).Body ? state.B - 1 : cells.Length - 1;
        if (status == SessionStatus.Completed)
            state.ResetToCompleted(cells.Length - 1);
        else if (status == SessionStatus.WaitingForInput)
            state.Halt = Halt.WaitingForInput;
    }
}
