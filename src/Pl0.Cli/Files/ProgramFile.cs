using Pl0.Cli.Terminal;

namespace Pl0.Cli.Files;

/// <summary>A program named on the command line: compiled if it is text, loaded if it is an image.</summary>
internal sealed class ProgramFile
{
    private readonly string _path;
    private readonly ReadOnlyMemory<byte> _image;
    private readonly Pl0Script? _loaded;

    private ProgramFile(string path, Pl0Compilation compilation) => (_path, Compilation) = (path, compilation);

    private ProgramFile(string path, ReadOnlyMemory<byte> image)
    {
        (_path, _image) = (path, image);
        _loaded = Verified(() => Pl0Script.Load(image.Span));
    }

    /// <summary>Null for an image.</summary>
    public Pl0Compilation? Compilation { get; }

    public FileKind Kind => Compilation is null ? FileKind.Image : Compilation.Language is null ? FileKind.Listing : FileKind.Source;

    public bool Success => Compilation?.Success ?? true;

    /// <summary>Errors, warnings and hints, in the order of the source.</summary>
    public IEnumerable<Diagnostic> Messages => Compilation is null ? []
        : Compilation.Hints.IsEmpty ? Compilation.Diagnostics
        : Compilation.Diagnostics.Concat(Compilation.Hints).OrderBy(message => message.Location.Span.Start);

    public static ProgramFile Open(string path, Pl0Compiler compiler)
    {
        ReadOnlyMemory<byte> bytes = InputFile.Read(path);
        string name = path == StandardStreams.FileName ? "stdin" : path;

        // A file that is named as an image but has lost its mark is a damaged image, not a strange program.
        bool isImage = Pl0Script.IsImage(bytes.Span) || path.EndsWith(".pl0c", StringComparison.OrdinalIgnoreCase);
        return isImage ? new ProgramFile(name, bytes) : new ProgramFile(name, Translate(bytes.Span, name, compiler));
    }

    public Pl0Script ToScript() => _loaded ?? Compilation!.ToScript();

    /// <summary>The script, unless it is an image that calls host functions, of which the tool has none.</summary>
    public Pl0Script ToRunnableScript() => Compilation?.ToScript() ?? Verified(() => Pl0Compiler.Default.Load(_image.Span));

    // Other compilers save their listings under any name, and a pipe has none.
    private static Pl0Compilation Translate(ReadOnlySpan<byte> bytes, string name, Pl0Compiler compiler)
    {
        Pl0Compilation compilation = compiler.Compile(bytes, name);
        bool isFaultySource = compilation is { Success: false, Language: not null } && bytes.Length <= CompileLimits.Default.MaxSourceSize;
        return isFaultySource && compiler.Assemble(compilation.Source.Text, name) is { Success: true } listing ? listing : compilation;
    }

    private Pl0Script Verified(Func<Pl0Script> load)
    {
        try
        {
            return load();
        }
        catch (Pl0LoadException refusal)
        {
            throw new CommandException(ExitCode.ProgramErrors, $"cannot load '{_path}': {refusal.Message}");
        }
    }
}
