using Pl0.Tests.Storage;

namespace Pl0.Tests.Fuzzing.Forging;

/// <summary>The container, the lists and the strings of <c>docs/formats.md</c>, written from that page and with no checks.</summary>
internal static class FileFields
{
    private const int HeaderSize = 12;

    public static int VersionOf(byte[] file) => BitConverter.ToInt32(file, HeaderSize - sizeof(int));

    public static BinaryReader Open(byte[] file) => new(new MemoryStream(file[HeaderSize..]));

    public static byte[] Seal(char letter, int version, Action<BinaryWriter> writeContents)
    {
        var file = new MemoryStream();
        using var writer = new BinaryWriter(file);
        writer.Write([0x89, .. "PL0"u8, (byte)letter, .. "\r\n\x1A"u8]);
        writer.Write(version);
        writeContents(writer);
        writer.Write(0);
        return StoredFile.Reseal(file.ToArray());
    }

    public static List<T> ReadList<T>(this BinaryReader reader, Func<T> read)
    {
        List<T> items = [];
        for (int count = reader.ReadInt32(); count > 0; count--)
            items.Add(read());
        return items;
    }

    public static string ReadText(this BinaryReader reader) => string.Concat(reader.ReadList(() => (char)reader.ReadUInt16()));

    /// <summary>The 16 bytes of a decimal, which need not be a valid one.</summary>
    public static byte[] ReadDecimalBytes(this BinaryReader reader) =>
        reader.ReadBytes(sizeof(decimal)) is { Length: sizeof(decimal) } bytes ? bytes : throw new EndOfStreamException();

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (T item in items)
            write(item);
    }

    public static void WriteText(this BinaryWriter writer, string text) => writer.WriteList([.. text], (char c) => writer.Write((ushort)c));
}
