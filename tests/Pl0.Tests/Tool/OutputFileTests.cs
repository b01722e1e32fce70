using Pl0.Tests.Support;

namespace Pl0.Tests.Tool;

/// <summary>The file that <c>build</c> and <c>trace --html</c> write is the one that was meant, and nothing else is lost.</summary>
[Platform("Linux")]
[Parallelizable(ParallelScope.All)]
public class OutputFileTests
{
    private const string Source = "write(1).";
    private const string Build = "\"$PL0\" build a.pl0 --target 8086";

    // The runtime's own guard for generated code needs a large file, and would not start under the limit.
    private const string SmallFiles = "export DOTNET_EnableWriteXorExecute=0; ulimit -f 1;";

    // Root without its privileges is a user like any other, who can still reach the checkout.
    private const string Unprivileged = "--bounding-set=-all --inh-caps=-all";

    private static readonly string Assembly = Pl0Compiler.Default.Compile(Source, "a.pl0").To8086().Text;

    [TestCase($"echo old > log; {Build} -o /dev/stdout >> log; echo new >> log")]
    [TestCase($"{{ echo old; {Build} -o /dev/stdout; echo new; }} > log")]
    [TestCase($"{{ echo old >&2; {Build} -o /dev/stderr; echo new >&2; }} 2> log")]
    [TestCase($"ln -s /dev/fd/7 link; {{ echo old >&7; {Build} -o link; echo new >&7; }} 7> log")]
    [TestCase($"echo old > log; exec 7>> log; {Build} -o /proc/$$/fd/7; echo new >&7")]
    public void ADescriptorIsWrittenWhereItStands(string script)
    {
        using var tool = NewTool();

        Assert.That(tool.Shell(script).Errors, Is.Empty);
        Assert.That(tool.Read("log"), Is.EqualTo($"old\n{Assembly}new\n"));
    }

    [TestCase($"{Build} -o /dev/fd/4 4>&-", "that descriptor is not open")]
    [TestCase($"{Build} -o /dev/fd/4 4< /dev/null", "cannot write '/dev/fd/4'")]
    [TestCase($"ln -s loop loop; {Build} -o loop", "circle")]
    [TestCase($"{Build} -o absent/", "its folder does not exist")]
    [TestCase($"{SmallFiles} {Build} -o - > out", "cannot write to standard output: the file would be larger")]
    [TestCase("\"$PL0\" build - -o a.pl0 < a.pl0", "it is the input file")]
    [TestCase("\"$PL0\" build /dev/stdin -o a.pl0 < a.pl0", "it is the input file")]
    [TestCase("\"$PL0\" trace - --html a.pl0 < a.pl0", "it is the input file")]
    [TestCase($"{Build} -o - >> a.pl0", "it is the input file")]
    [TestCase($"ln a.pl0 twin; {Build} -o twin", "it is the input file")]
    public void WhatCannotBeWrittenIsOneMessage(string script, string message)
    {
        using var tool = NewTool();

        var run = tool.Shell(script);

        Assert.That(run.Errors.TrimEnd().Split('\n'), Has.Length.EqualTo(1).And.All.Contains(message));
        Assert.That((run.ExitCode, tool.Read("a.pl0")), Is.EqualTo((2, Source)));
    }

    [Test]
    public void AFileSizeLimitLeavesTheFileAsItWas([Values(null, "", "old")] string old, [Values("", "trap '' XFSZ;")] string trap)
    {
        using var tool = NewTool();
        if (old is not null)
            tool.Folder.Write("out", old);

        var run = tool.Shell($"{trap} {SmallFiles} {Build} -o out");

        Assert.That(run, Is.EqualTo(new ChildProcess(2, "", "pl0: error: cannot write 'out': the file would be larger than is allowed\n")));
        Assert.That(Directory.GetFiles(tool.Folder.FullName).Select(File.ReadAllText), Is.EquivalentTo(old is null ? [Source] : new[] { Source, old }));
    }

    [Test]
    public void AnEmptyFileStaysTheOneThatItsMakerHoldsOpen()
    {
        using var tool = NewTool();

        Assert.That(tool.Shell($": > out; exec 7< out; {Build} -o out; cat <&7").Output, Is.EqualTo(Assembly));
    }

    [Test]
    public void TwoDotsAfterALinkLeadUpFromItsTarget()
    {
        using var tool = NewTool();
        tool.Folder.Write("out", "mine");

        var run = tool.Shell($"mkdir -p far/in; ln -s far/in link; echo 'write(2).' > far/a.pl0; {Build} -o link/../out; \"$PL0\" run link/../a.pl0");

        Assert.That((run.Output, tool.Read("out"), tool.Read("far/out")), Is.EqualTo(("2\n", "mine", Assembly)));
    }

    [TestCase(false, "")]
    [TestCase(true, "")]
    [TestCase(true, SmallFiles)]
    public void AFileKeepsItsOwnerAndPermissions(bool isUnprivileged, string limit)
    {
        if (!Environment.IsPrivilegedProcess)
            Assert.Ignore("Only root can give a file to another user.");
        using var tool = NewTool();
        var user = isUnprivileged ? $"{ExternalTool.Require("setpriv")} {Unprivileged}" : "";

        var run = tool.Shell($"echo old > out; chmod 646 out; chown 1234:5678 out; ({limit} {user} {Build} -o out); stat -c '%u:%g %a' out; ls -A");

        Assert.That((run.Output, tool.Read("out")), Is.EqualTo(("1234:5678 646\na.pl0\nout\n", limit == "" ? Assembly : "old\n")), run.Errors);
    }

    private static Pl0Tool NewTool() => new(("a.pl0", Source));
}
