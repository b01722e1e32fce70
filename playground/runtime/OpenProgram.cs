using Pl0.CodeGen;
using Pl0.Editing;

namespace Pl0.Playground;

/// <summary>The editor's text and options. What is made of them is made once, when it is first asked for.</summary>
internal sealed class OpenProgram(string text, Language language, Dialect dialect)
{
    // A browser's stack is small, and there is no second thread to move to.
    private static readonly CompileLimits Limits = new() { MaxSourceSize = 512 * 1024, MaxNesting = 100 };

    // The compiler would drop a byte-order mark, and so count from another place than the editor.
    private readonly (string Text, Language Language, Dialect Dialect) _source =
        (text.TrimStart('\uFEFF').PadLeft(text.Length), language, dialect);

    public bool IsTooLarge => _source.Text.Length > Limits.MaxSourceSize;

    public Pl0Document Document => field ??= new Pl0LanguageService(Compiler).Analyze(_source.Text, Name);

    public Pl0Compilation Compilation => field ??= Compiler.Compile(_source.Text, Name);

    /// <summary>The tree and the symbols, which have the spans that their views leave out.</summary>
    public Compilation Front => field ??= CodeGen.Compilation.Create(
        Compilation.Source,
        new CompileOptions { Language = _source.Language, Dialect = _source.Dialect, Limits = Limits });

    private string Name => $"program.{_source.Language}".ToLowerInvariant();

    private Pl0Compiler Compiler =>
        Pl0Compiler.Default.WithLanguage(_source.Language).WithDialect(_source.Dialect).WithLimits(Limits);

    public bool IsSameAs(OpenProgram other) => _source == other._source;
}
