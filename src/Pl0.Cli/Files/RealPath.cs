using System.Globalization;

namespace Pl0.Cli.Files;

/// <summary>
/// Finds the file that the operating system means by a name. .NET drops <c>link/..</c> from a path without looking,
/// where POSIX follows the link and then goes up from there.
/// </summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    /// <summary>
    /// The full path with every symbolic link followed, except a last one that stands for an open descriptor.
    /// </summary>
    /// <exception cref="IOException">The links go round in a circle.</exception>
    public static string Of(string name)
    {
        var rest = new Stack<string>();
        string path = OperatingSystem.IsWindows() || Path.IsPathRooted(name) ? "" : Environment.CurrentDirectory;
        Enter(OperatingSystem.IsWindows() ? Path.GetFullPath(name) : name);
        for (int links = 0; rest.TryPop(out string? part);)
        {
            string next = part == ".." ? Path.GetDirectoryName(path) ?? path : Path.Join(path, part);
            if ((rest.Count == 0 && IsDescriptor(next)) || new FileInfo(next).LinkTarget is not { } target)
                path = next;
            else if (++links <= MostLinks)
                Enter(target);
            else
                throw new IOException("its symbolic links go round in a circle");
        }

        return path;

        void Enter(string route)
        {
            string root = Path.GetPathRoot(route) ?? "";
            path = root.Length > 0 ? root : path;
            foreach (string part in Enumerable.Reverse(route[root.Length..].Split(Path.DirectorySeparatorChar)))
            {
                if (part is not ("" or "."))
                    rest.Push(part);
            }
        }
    }

    /// <summary>Whether a real path stands for a file that some process has open.</summary>
    public static bool IsDescriptor(string path) =>
        path.Split('/') is ["", "dev", "fd", _] or ["", "proc", _, "fd", _] or ["", "proc", _, "task", _, "fd", _];

    /// <summary>
    /// The descriptor of this process that a real path stands for, as that of <c>/dev/stdout</c> does for 1.
    /// </summary>
    public static int? OwnDescriptor(string path) =>
        IsDescriptor(path) && path.Split('/') is [_, _, var owner, .., var last]
        && (owner == "fd" || Number(owner) == Environment.ProcessId) ? Number(last) : null;

    private static int? Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;
}
