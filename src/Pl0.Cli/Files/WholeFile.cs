namespace Pl0.Cli.Files;

/// <summary>
/// Gives a regular file all of its new contents, or leaves it as it was. It keeps its owner and its permissions.
/// </summary>
internal static class WholeFile
{
    public static void Write(string path, byte[] bytes)
    {
        // An empty file is often one that the caller has made and still holds open, so it must stay the same file.
        if (new FileInfo(path) is { Exists: true, Length: 0 } || !TryReplace(path, bytes))
            Overwrite(path, bytes);
    }

    // Renaming within a folder is atomic, so the old contents stay until the new ones are complete.
    // It is false if the file belongs to somebody whom this user cannot give a file to.
    private static bool TryReplace(string path, byte[] bytes)
    {
        string temporary = Path.Combine(Path.GetDirectoryName(path)!, $".pl0-{Path.GetRandomFileName()}");
        bool exists = File.Exists(path);
        try
        {
            using (FileStream file = Open(temporary, FileMode.CreateNew))
            {
                if (FileStatus.Of(path)?.TryPassOwnerTo(file) == false)
                    return false;
                if (exists && !OperatingSystem.IsWindows())
                    File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(path));
                file.Write(bytes);
            }

            if (exists && OperatingSystem.IsWindows())
                File.Replace(temporary, path, destinationBackupFileName: null, ignoreMetadataErrors: true);
            else
                File.Move(temporary, path, overwrite: true);
            return true;
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    private static void Overwrite(string path, byte[] bytes)
    {
        byte[] old = new FileInfo(path).Length == 0 ? [] : File.ReadAllBytes(path);
        using FileStream file = Open(path, FileMode.Open);
        try
        {
            file.Write(bytes);
            file.SetLength(bytes.Length);
        }
        catch
        {
            // The old contents need no room that the file does not still have.
            file.SetLength(old.Length);
            file.Position = 0;
            file.Write(old);
            throw;
        }
    }

    private static FileStream Open(string path, FileMode mode) =>
        new(path, mode, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
}
