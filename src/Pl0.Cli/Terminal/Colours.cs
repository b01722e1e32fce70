using System.Text.RegularExpressions;

namespace Pl0.Cli.Terminal;

/// <summary>Colours a message's severity and the marker under its source line.</summary>
internal static partial class Colours
{
    private const string Red = "\e[1;31m", Yellow = "\e[1;33m", Cyan = "\e[1;36m", Plain = "\e[0m";

    public static bool AreWanted =>
        !Console.IsErrorRedirected
        && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public static string Paint(string message)
    {
        Match severity = Severity().Match(message);
        if (!severity.Success)
            return message;
        string painted = severity.Value[0] switch { 'w' => Yellow, 'h' => Cyan, _ => Red } + "$0" + Plain;
        return Marker().Replace(Severity().Replace(message, painted, count: 1), painted);
    }

    [GeneratedRegex(@"(?<=: )(error|warning|hint)( PL\d{4})?(?=:)")]
    private static partial Regex Severity();

    [GeneratedRegex(@"\^+$(?<=^ +\|[ \t]*\^+)", RegexOptions.Multiline)]
    private static partial Regex Marker();
}
