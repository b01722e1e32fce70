namespace Pl0.Tests.Dos;

/// <summary>A program that the 8086 target accepts, and an input for it.</summary>
internal sealed class DosCase(string name, string source, Pl0Script script, string assembly, string input)
{
    public string Source => source;

    public Pl0Script Script => script;

    public string Assembly => assembly;

    public string Input => input;

    public static DosCase Of(string name, string source, string input = "", Language language = Language.Pl0, string file = "test") =>
        From(name, source, Pl0Compiler.Default.WithLanguage(language).Compile(source, file), input);

    public static DosCase OfListing(string name, string listing) => From(name, listing, Pl0Compiler.Default.Assemble(listing, "test"), "");

    public static DosCase From(string name, string source, Pl0Compilation compilation, string input)
    {
        AssemblyResult result = compilation.To8086();
        return result.Success
            ? new DosCase(name, source, compilation.ToScript(), result.Text, input)
            : throw new InvalidOperationException($"{name}: {string.Join('\n', result.Diagnostics)}\n{source}");
    }

    public DosCase WithInput(string newName, string newInput) => new(newName, source, script, assembly, newInput);

    public Pl0Run NewRun() => script.NewRun().WithInput(new StringReader(input));

    public override string ToString() => name;
}
