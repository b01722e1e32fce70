using Pl0.Lexing;

namespace Pl0.Descriptions;

/// <summary>The numbers of a host description's diagnostics. They never change.</summary>
internal enum DescriptionMistake
{
    NotJson = 600,
    NoDescription = 601,
    NewerVersion = 602,
    WrongValue = 603,
}

internal static class DescriptionMistakes
{
    public static Pl0CompilationException At(
        this DescriptionMistake mistake, SourceText source, TextSpan span, string message) =>
        new(new Diagnostic((int)mistake, Severity.Error, message, source, source.Locate(span)));
}
