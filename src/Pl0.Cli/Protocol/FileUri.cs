namespace Pl0.Cli.Protocol;

/// <summary>Converts between <c>file:</c> URIs and paths.</summary>
/// <remarks><see cref="Uri"/> is not used: it misreads VS Code's <c>c%3A</c>, and a path that holds a '%'.</remarks>
internal static class FileUri
{
    private const string Scheme = "file:";

    /// <summary>The full path; null for a URI that names no file here, such as that of an untitled document.</summary>
    public static string? ToPath(string? uri)
    {
        if (uri is null || !uri.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
            return null;

        string path = Uri.UnescapeDataString(uri[Scheme.Length..]);
        if (path.StartsWith("///", StringComparison.Ordinal))
            path = path[2..];
        else if (path.StartsWith("//localhost/", StringComparison.OrdinalIgnoreCase))
            path = path["//localhost".Length..];
        else if (path.StartsWith("//", StringComparison.Ordinal) && !OperatingSystem.IsWindows())
            return null;

        if (OperatingSystem.IsWindows() && path is ['/', _, ':', ..])
            path = path[1..];
        return Path.IsPathFullyQualified(path) && !path.Contains('\0') ? Path.GetFullPath(path) : null;
    }

    public static string Of(string fullPath)
    {
        string path = string.Join('/', fullPath.Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));
        string slashes = path.StartsWith("//", StringComparison.Ordinal) ? "" : path.StartsWith('/') ? "//" : "///";
        return Scheme + slashes + path;
    }
}
