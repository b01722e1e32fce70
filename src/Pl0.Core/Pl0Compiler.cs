using System.Diagnostics;
using System.Text;
using Microsoft.Extensions.Logging;
using Pl0.CodeGen;
using Pl0.CodeGen.Assembling;
using Pl0.Lexing;
using Pl0.Logging;
using Pl0.Machine;

namespace Pl0;

/// <summary>Compiles source, assembles listings and loads images. Immutable, and safe to share between threads: each <c>With…</c> gives a new one.</summary>
/// <remarks>No source makes it throw: mistakes are the compilation's diagnostics. A null argument throws <see cref="ArgumentNullException"/>.</remarks>
public sealed class Pl0Compiler : HostFunctionBinder<Pl0Compiler>
{
    private const string DefaultName = "script";

    private readonly Settings _settings;

    private Pl0Compiler(Settings settings) => _settings = settings;

    /// <summary>The default limits, no host variables or functions, and no logging.</summary>
    public static Pl0Compiler Default { get; } = new(new Settings(CompileOptions.Default, Language: null, Encoding: null, Functions: [], Log: null));

    private CompileOptions Options => _settings.Options;

    private IEnumerable<string> HostNames =>
        Options.HostVariables.Select(variable => variable.Name).Concat(_settings.Functions.Select(function => function.Name));

    /// <summary>Reads source as one language. Without this a name that ends in <c>.sw</c> or <c>.tiny</c> tells the language, and any other means PL/0.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such language.</exception>
    public Pl0Compiler WithLanguage(Language language) =>
        Enum.IsDefined(language) ? new(_settings with { Language = language }) : throw new ArgumentOutOfRangeException(nameof(language));

    /// <summary>Reads PL/0 as some courses do. It replaces an earlier dialect: join the flags with <c>|</c>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such flag.</exception>
    public Pl0Compiler WithDialect(Dialect dialect)
    {
        const Dialect All = Dialect.PascalWrite | Dialect.Escapes | Dialect.HashComments | Dialect.Increments;
        if ((dialect & ~All) != 0)
            throw new ArgumentOutOfRangeException(nameof(dialect), dialect, "There is no such flag.");
        return With(Options with { Dialect = dialect });
    }

    /// <summary>Reports every warning as an error.</summary>
    public Pl0Compiler WithWarningsAsErrors() => With(Options with { WarningsAreErrors = true });

    /// <summary>Replaces <see cref="CompileLimits.Default"/>.</summary>
    public Pl0Compiler WithLimits(CompileLimits limits)
    {
        ArgumentNullException.ThrowIfNull(limits);
        return With(Options with { Limits = limits });
    }

    /// <summary>Reads files and bytes in an encoding, unless they start with a byte-order mark. Without this Unicode is recognised.</summary>
    public Pl0Compiler WithEncoding(Encoding encoding)
    {
        ArgumentNullException.ThrowIfNull(encoding);
        return new(_settings with { Encoding = encoding });
    }

    /// <summary>
    /// Logs compilations, and the runs of the scripts that they give, on the thread that does the work. The events are 1 Compiled (information),
    /// 2 MovedToCompiledCode and 3 Finished (debug), and 4 Faulted, 5 Rejected, 6 ValueIgnored, 7 DeclarationReplaced and 8 UnusableName (warning).
    /// The last two are also logged for what was declared before this call.
    /// </summary>
    public Pl0Compiler WithLogger(ILogger logger)
    {
        ArgumentNullException.ThrowIfNull(logger);
        var log = new ScriptLog(logger);
        foreach (Replacement replacement in _settings.Replacements)
            log.Replaced(replacement);
        foreach (string name in HostNames)
            log.Declared(name);
        return new(_settings with { Log = log });
    }

    /// <summary>Declares an integer global that scripts need not declare. It replaces an earlier one of the same name.</summary>
    /// <inheritdoc cref="WithVariable(string, DataType)" path="/remarks"/>
    /// <exception cref="ArgumentException">The name is blank, or holds a control character.</exception>
    public Pl0Compiler WithVariable(string name) => WithVariable(name, DataType.Integer);

    /// <summary>Declares a global that scripts need not declare. It replaces an earlier one of the same name.</summary>
    /// <remarks>A warning is logged if the earlier one had another type or length, or if no script can spell the name, as with <c>unit price</c>.</remarks>
    /// <exception cref="ArgumentException">The name is blank or holds a control character, or there is no such type.</exception>
    public Pl0Compiler WithVariable(string name, DataType type) => WithGlobal(name, type, length: 0);

    /// <summary>Declares a global array of integers that scripts need not declare. It replaces an earlier global of the same name.</summary>
    /// <inheritdoc cref="WithVariable(string, DataType)" path="/remarks"/>
    /// <inheritdoc cref="WithArray(string, DataType, int)" path="/exception"/>
    public Pl0Compiler WithArray(string name, int length) => WithArray(name, DataType.Integer, length);

    /// <summary>Declares a global array that scripts need not declare. It replaces an earlier global of the same name.</summary>
    /// <inheritdoc cref="WithVariable(string, DataType)" path="/remarks"/>
    /// <exception cref="ArgumentException">The name or the type is not valid, the length is not positive, or the globals would pass 2³⁰ cells.</exception>
    public Pl0Compiler WithArray(string name, DataType type, int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        return WithGlobal(name, type, length);
    }

    /// <summary>Compiles a source under the name <c>script</c>.</summary>
    public Pl0Compilation Compile(string text) => Compile(text, DefaultName);

    /// <summary>Compiles a source.</summary>
    /// <param name="text">The program.</param>
    /// <param name="name">The name that messages show. Its extension tells the language, unless one was set; <c>.pcode</c> always means a listing.</param>
    public Pl0Compilation Compile(string text, string name) => Build(SourceText.From(text, name), IsListing(name));

    /// <summary>Compiles a source from the bytes of its file.</summary>
    /// <param name="bytes">The program, in Unicode or the encoding given to <see cref="WithEncoding"/>.</param>
    /// <param name="name">The name that messages show. Its extension tells the language, unless one was set; <c>.pcode</c> always means a listing.</param>
    public Pl0Compilation Compile(ReadOnlySpan<byte> bytes, string name)
    {
        // One byte past the limit is enough for the refusal.
        if (bytes.Length > Options.Limits.MaxSourceSize)
            bytes = bytes[..(Options.Limits.MaxSourceSize + 1)];
        return Build(SourceText.Decode(bytes, name, _settings.Encoding), IsListing(name));
    }

    /// <summary>Compiles a file, or assembles it if its extension is <c>.pcode</c>. Messages show the path as it is given.</summary>
    /// <exception cref="ArgumentException">The path is empty.</exception>
    /// <exception cref="IOException">There is no such file (<see cref="FileNotFoundException"/>), it is a folder, or reading it failed.</exception>
    /// <exception cref="UnauthorizedAccessException">The file may not be read.</exception>
    public Pl0Compilation CompileFile(string path) => Compile(SourceFile.Read(path, Options.Limits.MaxSourceSize), path);

    /// <summary>Assembles a p-code listing under the name <c>script</c>.</summary>
    public Pl0Compilation Assemble(string listing) => Assemble(listing, DefaultName);

    /// <summary>Assembles and verifies a p-code listing, and links its host functions. Its variables are those that it declares itself.</summary>
    /// <param name="listing">What <see cref="Pl0Compilation.GetListing"/> gave, or classic p-code as another compiler printed it.</param>
    /// <param name="name">The name that messages show.</param>
    public Pl0Compilation Assemble(string listing, string name) => Build(SourceText.From(listing, name), isListing: true);

    /// <summary>Loads and verifies what <see cref="Pl0Script.ToImage"/> gave, and links its host functions by name and signature.</summary>
    /// <exception cref="Pl0LoadException">The image is refused, or calls a host function that this compiler lacks or has with another signature.</exception>
    public Pl0Script Load(ReadOnlySpan<byte> image) => Link(Pl0Script.Load(image));

    private protected override Pl0Compiler Bind(HostFunction function)
    {
        CheckName(function.Name);
        HostFunction[] functions = [.. _settings.Functions.Where(other => other.Name != function.Name), function];
        HostImport[] imports = Array.ConvertAll(functions, each => new HostImport(each.Name, each.Signature));
        HostFunction? earlier = Array.Find(_settings.Functions, other => other.Name == function.Name);
        Settings settings = _settings with { Functions = functions, Options = Options with { HostFunctions = imports } };
        return Declare(settings, function.Name, Replacement.Of(earlier, function));
    }

    private static bool IsListing(string name) => name.EndsWith(".pcode", StringComparison.OrdinalIgnoreCase);

    private static Language LanguageOf(string name) =>
        name.EndsWith(".sw", StringComparison.OrdinalIgnoreCase) ? Language.Sw
        : name.EndsWith(".tiny", StringComparison.OrdinalIgnoreCase) ? Language.Tiny
        : Language.Pl0;

    private static void CheckName(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        if (name.Any(char.IsControl))
            throw new ArgumentException("A name cannot hold a control character.", nameof(name));
    }

    private Pl0Compiler With(CompileOptions options) => new(_settings with { Options = options });

    private Pl0Compiler WithGlobal(string name, DataType type, int length)
    {
        CheckName(name);
        if (!Enum.IsDefined(type))
            throw new ArgumentOutOfRangeException(nameof(type));
        HostVariable[] globals = [.. Options.HostVariables.Where(other => other.Name != name), new(name, type, length)];
        if (globals.Sum(global => Math.Max(global.Length, 1L)) > Frame.MaxSize - Frame.FirstVariable)
            throw new ArgumentOutOfRangeException(nameof(length), length, "The host's globals do not fit in a frame.");
        HostVariable? earlier = Array.Find(Options.HostVariables, other => other.Name == name);
        Settings settings = _settings with { Options = Options with { HostVariables = globals } };
        return Declare(settings, name, Replacement.Of(earlier, globals[^1]));
    }

    private static Pl0Compiler Declare(Settings settings, string name, Replacement? replacement)
    {
        settings.Log?.Declared(name);
        if (replacement is null)
            return new(settings);
        settings.Log?.Replaced(replacement);
        return new(settings with { Replacements = [.. settings.Replacements, replacement] });
    }

    private Pl0Compilation Build(SourceText source, bool isListing)
    {
        long start = _settings.Log is null ? 0 : Stopwatch.GetTimestamp();
        Pl0Compilation compilation = isListing ? AssembleListing(source) : CompileSource(source);
        _settings.Log?.Compiled(compilation, Stopwatch.GetElapsedTime(start));
        return compilation;
    }

    private Pl0Compilation CompileSource(SourceText source)
    {
        Language language = _settings.Language ?? LanguageOf(source.Name);
        _settings.Log?.Offered(HostNames, language);
        var stages = Compilation.Create(source, language == Options.Language ? Options : Options with { Language = language });
        return new Pl0Compilation(source, stages, stages.Success ? Link(stages.Script) : null, stages.Diagnostics);
    }

    private Pl0Compilation AssembleListing(SourceText source)
    {
        var (script, diagnostics) = new Assembler(source, Options).Assemble();
        return new Pl0Compilation(source, stages: null, script is null ? null : Link(script), diagnostics);
    }

    private Pl0Script Link(Pl0Script script) => script.Link(_settings.Functions, _settings.Log);

    private sealed record Settings(CompileOptions Options, Language? Language, Encoding? Encoding, HostFunction[] Functions, ScriptLog? Log)
    {
        /// <summary>Kept for a logger that is given later.</summary>
        public Replacement[] Replacements { get; init; } = [];
    }
}
