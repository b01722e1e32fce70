using System.Text.RegularExpressions;

namespace Pl0.Cli.Terminal;

/// <summary>
/// Keeps a build from taking quoted source for a message: to MSBuild, <c>2 | error := 1</c> is an error.
/// </summary>
internal static partial class BuildLog
{
    private const string NoBreakSpace = "\u00A0", WordJoiner = "\u2060";

    /// <summary>
    /// A message whose lines after the first look the same, but do not match. MSBuild wants a plain space or a colon
    /// directly before the word. Source that is copied from the log still compiles, since the lexer takes both
    /// characters for blanks.
    /// </summary>
    public static string Defuse(string message)
    {
        int quoted = message.IndexOf('\n', StringComparison.Ordinal) + 1;
        return quoted == 0 ? message
            : message[..quoted] + BeforeCategory().Replace(
                message[quoted..], before => before.Value == " " ? NoBreakSpace : ":" + WordJoiner);
    }

    [GeneratedRegex(@"[ :](?=(error|warning)( [^\S\n]*[^: \n]*)?[^\S\n]*:)", RegexOptions.IgnoreCase)]
    private static partial Regex BeforeCategory();
}
