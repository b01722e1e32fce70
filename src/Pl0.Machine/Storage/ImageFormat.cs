using static System.FormattableString;

namespace Pl0.Machine;

/// <summary>Programs as bytes. The layout is in <c>docs/formats.md</c>; every later release has to read it.</summary>
internal static class ImageFormat
{
    public static Container Container { get; } = new("image", 'C', version: 1);

    public static byte[] Write(PCodeProgram program)
    {
        ByteWriter writer = Container.Begin();
        WriteProgram(writer, program);

        // The folder would make the bytes differ from machine to machine, and tell more than a shipped file should.
        string file = program.Map.File;
        writer.WriteString(file[(file.AsSpan().LastIndexOfAny('/', '\\') + 1)..]);
        writer.WriteList<int>(program.Map.LineStarts, writer.WriteInt32);
        writer.WriteList<CodeSpan>(program.Map.Spans, span =>
        {
            writer.WriteInt32(span.Start);
            writer.WriteInt32(span.Length);
        });
        return Container.Seal(writer);
    }

    /// <summary>
    /// What a saved run knows its script by: the 64-bit FNV-1a hash of all but the source map, so that a new comment or file name changes nothing.
    /// It guards against mix-ups only; safety comes from checking the state against the program.
    /// </summary>
    public static long Fingerprint(PCodeProgram program)
    {
        var writer = new ByteWriter();
        WriteProgram(writer, program);
        ulong hash = 0xCBF29CE484222325;
        foreach (byte b in writer.Written)
            hash = (hash ^ b) * 0x100000001B3;
        return (long)hash;
    }

    public static VerifiedProgram Read(ReadOnlySpan<byte> image)
    {
        ByteReader reader = Container.Open(image);
        var program = new PCodeProgram
        {
            Code = reader.ReadList(13, (ref r) => new Instruction((Operation)r.ReadByte(byte.MaxValue), r.ReadInt32(), r.ReadInt64())),
            Routines = reader.ReadList(21, (ref r) => new Routine(r.ReadString(), r.ReadInt32(), r.ReadInt32(), ReadSignature(ref r), ReadVariables(ref r))),
            Strings = reader.ReadList(4, (ref r) => r.ReadString()),
            Reals = reader.ReadList(8, (ref r) => Arithmetic.Real(r.ReadInt64())),
            Imports = reader.ReadList(9, (ref r) => new HostImport(r.ReadString(), ReadSignature(ref r))),
            Map = new SourceMap(
                reader.ReadString(),
                reader.ReadList(4, (ref r) => r.ReadInt32()),
                reader.ReadList(8, (ref r) => new CodeSpan(r.ReadInt32(), r.ReadInt32()))),
        };
        reader.ExpectEnd();

        try
        {
            return Verifier.Verify(program);
        }
        catch (VerificationException error)
        {
            throw Container.Invalid(error.Address == VerificationException.NoAddress ? error.Message : Invariant($"at address {error.Address}, {error.Message}"));
        }
    }

    private static void WriteProgram(ByteWriter writer, PCodeProgram program)
    {
        writer.WriteList<Instruction>(program.Code, instruction =>
        {
            writer.WriteByte((int)instruction.Operation);
            writer.WriteInt32(instruction.Level);
            writer.WriteInt64(instruction.Argument);
        });
        writer.WriteList<Routine>(program.Routines, routine =>
        {
            writer.WriteString(routine.Name);
            writer.WriteInt32(routine.Entry);
            writer.WriteInt32(routine.Parent);
            WriteSignature(writer, routine.Signature);
            WriteVariables(writer, routine.Variables);
        });
        writer.WriteList<string>(program.Strings, writer.WriteString);
        writer.WriteList<double>(program.Reals, real => writer.WriteInt64(Arithmetic.Cell(real)));
        writer.WriteList<HostImport>(program.Imports, import =>
        {
            writer.WriteString(import.Name);
            WriteSignature(writer, import.Signature);
        });
    }

    private static void WriteSignature(ByteWriter writer, Signature signature)
    {
        writer.WriteList<Parameter>(signature.Parameters, parameter =>
        {
            writer.WriteByte((int)parameter.Type);
            writer.WriteFlag(parameter.IsReference);
        });
        writer.WriteFlag(signature.Result is not null);
        if (signature.Result is { } result)
            writer.WriteByte((int)result);
    }

    private static Signature ReadSignature(ref ByteReader reader) =>
        new(reader.ReadList(2, (ref r) => new Parameter(r.ReadType(), r.ReadFlag())), reader.ReadFlag() ? reader.ReadType() : null);

    private static void WriteVariables(ByteWriter writer, Variable[] variables) => writer.WriteList<Variable>(variables, variable =>
    {
        writer.WriteString(variable.Name);
        writer.WriteByte((int)variable.Type);
        writer.WriteInt32(variable.Offset);
        writer.WriteInt32(variable.Length);
        writer.WriteFlag(variable.IsHeldAsReal);
    });

    private static Variable[] ReadVariables(ref ByteReader reader) =>
        reader.ReadList(14, (ref r) => new Variable(r.ReadString(), r.ReadType(), r.ReadInt32(), r.ReadInt32(), r.ReadFlag()));
}
