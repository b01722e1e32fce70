namespace Pl0;

/// <summary>Reads a program's file, and never more of it than the size limit needs.</summary>
internal static class SourceFile
{
    private const int FirstGuess = 4096;

    /// <summary>The file's bytes; of a file that passes the limit, one byte more than the limit.</summary>
    public static ReadOnlySpan<byte> Read(string path, int limit)
    {
        using FileStream stream = Open(path);

        // A pipe or a device does not know its length, and a file may grow, so the length is only a guess.
        int most = (int)Math.Min(limit + 1L, Array.MaxLength);
        var bytes = new byte[Math.Min(most, Math.Max(FirstGuess, stream.CanSeek ? stream.Length + 1 : 0))];
        int count = 0;
        while (count < most && stream.Read(bytes.AsSpan(count)) is > 0 and int read)
        {
            count += read;
            if (count == bytes.Length)
                Array.Resize(ref bytes, (int)Math.Min(most, 2L * count));
        }

        return bytes.AsSpan(0, count);
    }

    private static FileStream Open(string path)
    {
        try
        {
            return new FileStream(
                path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception exception)
            when (exception is IOException or UnauthorizedAccessException && Directory.Exists(path))
        {
            throw new IOException($"cannot read '{path}': it is a folder, not a file", exception);
        }
        catch (IOException exception) when (exception is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new FileNotFoundException($"cannot read '{path}': no such file was found", path, exception);
        }
    }
}
