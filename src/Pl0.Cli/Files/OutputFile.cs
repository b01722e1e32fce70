using System.Text;
using Pl0.Cli.Terminal;

namespace Pl0.Cli.Files;

/// <summary>A file that a command writes: whole, or not at all.</summary>
internal sealed class OutputFile
{
    private readonly string _name;
    private readonly StandardStreams _streams;

    /// <summary>Checks the name before any work is done.</summary>
    public OutputFile(string name, string inputName, StandardStreams streams)
    {
        (_name, _streams) = (name, streams);
        if (_name == StandardStreams.FileName)
            return;
        if (_name.Length == 0)
            throw CommandException.Usage("the output file's name is empty");
        if (Directory.Exists(_name))
            throw CannotWrite("it is a folder");
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(_name))))
            throw CannotWrite("its folder does not exist");

        StringComparison comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        if (File.Exists(_name) && File.Exists(inputName) && Attempt(() => RealPath(_name).Equals(RealPath(inputName), comparison)))
            throw CannotWrite("it is the input file; choose another name");
    }

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    public void Write(byte[] bytes)
    {
        if (_name == StandardStreams.FileName)
            _streams.WriteBytes(bytes);
        else
            Attempt(() => TryWriteToDevice(bytes) || Replace(RealPath(_name), bytes));
    }

    // A pipe or a device, such as /dev/stdout, has no contents to keep and must not be replaced. Like an empty file, it has no length.
    private bool TryWriteToDevice(byte[] bytes)
    {
        if (!File.Exists(_name))
            return false;
        using var stream = new FileStream(_name, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (stream.CanSeek && stream.Length > 0)
            return false;
        stream.Write(bytes);
        return true;
    }

    // Renaming within a folder is atomic, so the old contents stay until the new ones are complete.
    private static bool Replace(string path, byte[] bytes)
    {
        string temporary = Path.Combine(Path.GetDirectoryName(path)!, $".pl0-{Path.GetRandomFileName()}");
        try
        {
            File.WriteAllBytes(temporary, bytes);
            if (!OperatingSystem.IsWindows() && File.Exists(path))
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(path));
            File.Move(temporary, path, overwrite: true);
            return true;
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    // The path with every symbolic link in it followed.
    private static string RealPath(string name)
    {
        string path = Path.GetFullPath(name);
        if (Path.GetDirectoryName(path) is not { } folder)
            return path;
        var file = new FileInfo(Path.Combine(RealPath(folder), Path.GetFileName(path)));
        return file.LinkTarget is null ? file.FullName : RealPath(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    private bool Attempt(Func<bool> action)
    {
        try
        {
            return action();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw CannotWrite(exception is IOException ? exception.Message : "permission is denied");
        }
    }

    private CommandException CannotWrite(string reason) => CommandException.Usage($"cannot write '{_name}': {reason}");
}
