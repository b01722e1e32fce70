namespace Pl0.Machine;

/// <summary>Converts between a host's values and the cells of a named variable.</summary>
internal static class VariableCells
{
    public static Pl0Value Decode(Variable variable, long cell) =>
        variable is { IsHeldAsReal: true, Type: DataType.Integer } ? (long)Arithmetic.Real(cell) : new Pl0Value(variable.Type, cell);

    /// <exception cref="ArgumentException">The variable cannot hold the value.</exception>
    public static long Encode(Variable variable, Pl0Value value) => variable.IsHeldAsReal ? EncodeRetyped(variable, value) : value.ToCell(variable.Type, variable.Name);

    /// <exception cref="ArgumentException">The array cannot hold the values.</exception>
    public static long[] Encode<T>(Variable array, ReadOnlySpan<T> values)
    {
        if (values.Length > array.Length)
            throw new ArgumentException(FormattableString.Invariant($"'{array.Name}' has {array.Length} elements, too few for {values.Length} values."));

        DataType type = HostTypes.TypeOf<T>();
        long[] cells = new long[values.Length];
        for (int i = 0; i < cells.Length; i++)
            cells[i] = Encode(array, values[i] is double real ? real : new Pl0Value(type, HostTypes.ToCell(values[i])));
        return cells;
    }

    /// <summary>A copy of the variables of the frame at a base.</summary>
    public static VariableValue[] Snapshot(MachineState state, RoutineLayout routine, int frame) =>
        Array.ConvertAll(routine.Declaration.Variables, variable =>
        {
            int address = frame + variable.Offset;
            bool isReference = routine.IsReferenceParameter(variable.Offset);
            int first = isReference ? (int)state.Cells[address] : address;
            return new VariableValue(variable, address, isReference, state.Cells.Slice(first, variable.CellCount).ToArray());
        });

    private static long EncodeRetyped(Variable variable, Pl0Value value) => value.Type != DataType.Integer || Arithmetic.HasExactReal(value.AsInteger())
        ? value.ToCell(DataType.Real, variable.Name)
        : throw new ArgumentException($"'{variable.Name}' is also used as a real, so it cannot hold {value} exactly.");
}
