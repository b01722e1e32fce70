namespace Pl0.Cli.Terminal;

/// <summary>The exceptions by which .NET says that a write has failed.</summary>
internal static class WriteFailure
{
    /// <summary>The reason in words; null for any other exception.</summary>
    public static string? ReasonOf(Exception exception) => exception switch
    {
        IOException => exception.Message,
        UnauthorizedAccessException => "permission is denied",

        // This is what .NET makes of EFBIG.
        ArgumentOutOfRangeException => "the file would be larger than is allowed",
        _ => null,
    };
}
