namespace Pl0.Tests.Fuzzing.Forging;

/// <summary>A saved run taken apart, so that any field can be changed and the file put together again with the right checksum.</summary>
internal sealed class ForgedRun
{
    /// <exception cref="EndOfStreamException">The bytes do not have a saved run's layout.</exception>
    public ForgedRun(byte[] saved)
    {
        using BinaryReader reader = FileFields.Open(saved);
        (Script, Status, Steps, P, B) = (reader.ReadInt64(), reader.ReadByte(), reader.ReadInt64(), reader.ReadInt32(), reader.ReadInt32());
        Cells = reader.ReadList(reader.ReadInt64);
        IsInputOpen = reader.ReadBoolean();
        Input = reader.ReadList(() => ((DataType)reader.ReadByte(), reader.ReadInt64()));
        (LineEnd, Output) = (reader.ReadByte(), reader.ReadText());
    }

    public long Script { get; }

    public byte Status { get; set; }

    public long Steps { get; set; }

    public int P { get; set; }

    public int B { get; set; }

    public List<long> Cells { get; }

    public bool IsInputOpen { get; set; }

    public List<(DataType Type, long Cell)> Input { get; }

    public byte LineEnd { get; set; }

    public string Output { get; set; }

    public byte[] ToBytes() => FileFields.Seal('R', writer =>
    {
        writer.Write(Script);
        writer.Write(Status);
        writer.Write(Steps);
        writer.Write(P);
        writer.Write(B);
        writer.WriteList(Cells, writer.Write);
        writer.Write(IsInputOpen);
        writer.WriteList(Input, value =>
        {
            writer.Write((byte)value.Type);
            writer.Write(value.Cell);
        });
        writer.Write(LineEnd);
        writer.WriteText(Output);
    });
}
