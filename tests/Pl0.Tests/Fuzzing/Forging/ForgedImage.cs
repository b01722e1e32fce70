namespace Pl0.Tests.Fuzzing.Forging;

internal sealed record ForgedSignature(List<(DataType Type, bool IsReference)> Parameters, DataType? Result);

internal sealed record ForgedVariable(string Name, DataType Type, int Offset, int Length, bool IsHeldAsReal);

internal sealed record ForgedRoutine(string Name, int Entry, int Parent, ForgedSignature Signature, List<ForgedVariable> Variables);

/// <summary>An image taken apart, so that any field can be changed and the file put together again with the right checksum.</summary>
internal sealed class ForgedImage
{
    /// <exception cref="EndOfStreamException">The bytes do not have an image's layout.</exception>
    public ForgedImage(byte[] image)
    {
        using BinaryReader reader = FileFields.Open(image);
        Code = reader.ReadList(() => new Instruction((Operation)reader.ReadByte(), reader.ReadInt32(), reader.ReadInt64()));
        Routines = reader.ReadList(() => new ForgedRoutine(reader.ReadText(), reader.ReadInt32(), reader.ReadInt32(), ReadSignature(), reader.ReadList(ReadVariable)));
        Strings = reader.ReadList(reader.ReadText);
        Reals = reader.ReadList(reader.ReadDouble);
        Imports = reader.ReadList(() => (reader.ReadText(), ReadSignature()));
        SourceName = reader.ReadText();
        LineStarts = reader.ReadList(reader.ReadInt32);
        Spans = reader.ReadList(() => (reader.ReadInt32(), reader.ReadInt32()));

        DataType ReadType() => (DataType)reader.ReadByte();
        ForgedSignature ReadSignature() => new(reader.ReadList(() => (ReadType(), reader.ReadBoolean())), reader.ReadBoolean() ? ReadType() : null);
        ForgedVariable ReadVariable() => new(reader.ReadText(), ReadType(), reader.ReadInt32(), reader.ReadInt32(), reader.ReadBoolean());
    }

    public List<Instruction> Code { get; }

    public List<ForgedRoutine> Routines { get; }

    public List<string> Strings { get; }

    public List<double> Reals { get; }

    public List<(string Name, ForgedSignature Signature)> Imports { get; }

    public string SourceName { get; set; }

    public List<int> LineStarts { get; }

    public List<(int Start, int Length)> Spans { get; }

    public byte[] ToBytes() => FileFields.Seal('C', writer =>
    {
        writer.WriteList(Code, instruction =>
        {
            writer.Write((byte)instruction.Operation);
            writer.Write(instruction.Level);
            writer.Write(instruction.Argument);
        });
        writer.WriteList(Routines, routine => Write(writer, routine));
        writer.WriteList(Strings, writer.WriteText);
        writer.WriteList(Reals, writer.Write);
        writer.WriteList(Imports, import =>
        {
            writer.WriteText(import.Name);
            Write(writer, import.Signature);
        });
        writer.WriteText(SourceName);
        writer.WriteList(LineStarts, writer.Write);
        writer.WriteList(Spans, span =>
        {
            writer.Write(span.Start);
            writer.Write(span.Length);
        });
    });

    private static void Write(BinaryWriter writer, ForgedRoutine routine)
    {
        writer.WriteText(routine.Name);
        writer.Write(routine.Entry);
        writer.Write(routine.Parent);
        Write(writer, routine.Signature);
        writer.WriteList(routine.Variables, variable =>
        {
            writer.WriteText(variable.Name);
            writer.Write((byte)variable.Type);
            writer.Write(variable.Offset);
            writer.Write(variable.Length);
            writer.Write(variable.IsHeldAsReal);
        });
    }

    private static void Write(BinaryWriter writer, ForgedSignature signature)
    {
        writer.WriteList(signature.Parameters, parameter =>
        {
            writer.Write((byte)parameter.Type);
            writer.Write(parameter.IsReference);
        });
        writer.Write(signature.Result is not null);
        if (signature.Result is { } result)
            writer.Write((byte)result);
    }
}
