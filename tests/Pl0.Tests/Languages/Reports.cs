namespace Pl0.Tests.Languages;

/// <summary>Short forms of what a compilation reports and prints, for comparing with a literal.</summary>
internal static class Reports
{
    public static string Describe(Diagnostic diagnostic) =>
        $"{diagnostic.Location.Line} {diagnostic.Severity.ToString().ToLowerInvariant()} {diagnostic.Code}";

    /// <summary>The codes of all diagnostics, set apart by spaces.</summary>
    public static string Codes(this Pl0Compilation compilation) => string.Join(' ', compilation.Diagnostics.Select(d => d.Code));

    public static string Output(this Pl0Compilation compilation) => compilation.ToScript().NewRun().Run().Output;
}
