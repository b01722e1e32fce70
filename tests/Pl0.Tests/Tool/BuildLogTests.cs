using Pl0.Tests.Support;

namespace Pl0.Tests.Tool;

/// <summary>The tool as a step of a real MSBuild project, which looks for errors and warnings in every line.</summary>
public class BuildLogTests
{
    [Test]
    public void QuotedSourceIsNeitherAnErrorNorAWarning()
    {
        string[] lines =
        [
            "error := 1", "Error:=1", "warning := 1", "begin x := 1; error := 2 end", "x := 1 { error E1: bad }", "x := 1 {a:error: b}",
            "write('a.c:1:2: error: bad')",
        ];
        using var tool = new Pl0Tool([.. lines.Select((line, i) => ($"{i}.pl0", "var error, warning, x;\n" + line))]);
        var command = $"dotnet &quot;{Path.Combine(AppContext.BaseDirectory, "pl0.dll")}&quot; check {string.Join(' ', lines.Select((_, i) => $"{i}.pl0"))}";
        tool.Folder.Write("a.proj", $"<Project><Target Name='Check'><Exec Command='{command}' /></Target></Project>");

        var build = ChildProcess.Run("dotnet", tool.Folder.FullName, "msbuild", "a.proj", "-nologo", "-v:quiet", "-tl:off", "-nodeReuse:false");

        Assert.That(build.ExitCode, Is.Zero, build.Output);
        Assert.That(build.Output.TrimEnd().Split('\n'), Has.Length.EqualTo(lines.Length).And.All.Contains("warning PL0009"));
        Assert.That(tool.Run("check 0.pl0").Errors, Does.Contain("   2 |\u00A0error := 1\n"));
    }
}
