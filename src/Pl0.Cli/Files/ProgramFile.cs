namespace Pl0.Cli.Files;

/// <summary>The three forms that a program comes in.</summary>
internal enum FileKind
{
    Source,
    Listing,
    Image,
}

/// <summary>A program named on the command line: compiled if it is text, loaded if it is an image.</summary>
internal sealed class ProgramFile
{
    private const int MarkLength = 8;

    private readonly string _path;
    private readonly byte[] _image = [];
    private readonly Pl0Script? _loaded;

    private ProgramFile(string path, Pl0Compilation compilation) => (_path, Compilation) = (path, compilation);

    private ProgramFile(string path, byte[] image)
    {
        (_path, _image) = (path, image);
        _loaded = Verified(() => Pl0Script.Load(image));
    }

    /// <summary>Null for an image.</summary>
    public Pl0Compilation? Compilation { get; }

    public FileKind Kind => Compilation is null ? FileKind.Image : Compilation.Language is null ? FileKind.Listing : FileKind.Source;

    public bool Success => Compilation?.Success ?? true;

    public IReadOnlyList<Diagnostic> Diagnostics => Compilation?.Diagnostics ?? [];

    public static ProgramFile Open(string path, Pl0Compiler compiler)
    {
        if (path.Length == 0)
            throw CommandException.Usage("the file's name is empty");
        try
        {
            return IsImage(path) ? new ProgramFile(path, File.ReadAllBytes(path)) : new ProgramFile(path, compiler.CompileFile(path));
        }
        catch (UnauthorizedAccessException)
        {
            throw CommandException.Usage($"cannot read '{path}': permission is denied");
        }
        catch (IOException exception)
        {
            throw CommandException.Usage(exception.Message);
        }
    }

    public Pl0Script ToScript() => _loaded ?? Compilation!.ToScript();

    /// <summary>The script, unless it is an image that calls host functions, of which the tool has none.</summary>
    public Pl0Script ToRunnableScript() => Compilation?.ToScript() ?? Verified(() => Pl0Compiler.Default.Load(_image));

    // A pipe has no length, and is not looked into, because what is read from it is gone.
    private static bool IsImage(string path)
    {
        var file = new FileInfo(path);
        if (!file.Exists || (file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file) is not { Exists: true, Length: > 0 })
            return false;
        if (file.Extension.Equals(".pl0c", StringComparison.OrdinalIgnoreCase))
            return true;

        using FileStream stream = file.OpenRead();
        Span<byte> start = stackalloc byte[MarkLength];
        return Pl0Script.IsImage(start[..stream.ReadAtLeast(start, MarkLength, throwOnEndOfStream: false)]);
    }

    private Pl0Script Verified(Func<Pl0Script> load)
    {
        try
        {
            return load();
        }
        catch (Pl0ImageException refusal)
        {
            throw new CommandException(ExitCode.ProgramErrors, $"cannot load '{_path}': {refusal.Message}");
        }
    }
}
