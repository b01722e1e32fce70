namespace Pl0.Tests.Support;

/// <summary>Finds programs that only some tests need.</summary>
internal static class ExternalTool
{
    /// <summary>The tool's full path. Without the tool the test is skipped, except in CI, where it fails.</summary>
    public static string Require(string name)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);
        if (path is null)
            Skip($"'{name}' is not on PATH");
        return path;
    }

    /// <summary>Skips the test for want of something. CI installs everything, so there the test fails.</summary>
    public static void Skip(string reason)
    {
        if (Environment.GetEnvironmentVariable("CI") == "true")
            Assert.Fail(reason);
        Assert.Ignore(reason);
    }
}
