namespace Pl0.Tests.Tool;

[Parallelizable(ParallelScope.All)]
public class ServerCommandTests
{
    [TestCase("dap", 0)]
    [TestCase("lsp", 1)]
    public void InputThatFailsEndsAServerAsItsEndDoes(string command, int exitCode)
    {
        using var tool = new Pl0Tool();

        var result = tool.Shell($"$PL0 {command} < .");

        Assert.That((result.ExitCode, result.Errors), Is.EqualTo((exitCode, "")));
    }

    [Test]
    public void TheDebuggerOutlivesItsCurrentFolder()
    {
        using var tool = new Pl0Tool(("a.pl0", "write(1)."));
        static string Request(string command, string program = "")
        {
            string body = $$$"""{"seq":1,"type":"request","command":"{{{command}}}","arguments":{"program":"{{{program}}}"}}""";
            return $"Content-Length: {System.Text.Encoding.UTF8.GetByteCount(body)}\r\n\r\n{body}";
        }

        var (exitCode, output, _) = tool.Shell(
            "mkdir gone && cd gone && rmdir ../gone && $PL0 dap",
            Request("initialize") + Request("launch", "a.pl0") + Request("launch", tool.Folder.PathOf("a.pl0")));

        Assert.That(exitCode, Is.Zero);
        Assert.That(output, Does.Match("""(?s)"launch","success":false.*"launch","success":true"""));
    }
}
