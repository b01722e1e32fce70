namespace Pl0.Tests.Languages;

/// <summary>Compiles every <see cref="ProgramFile"/>, and runs those that compile on every engine.</summary>
public class ProgramTests
{
    public static IEnumerable<string> Names => ProgramFile.Names;

    [TestCaseSource(nameof(Names))]
    public void DoesWhatItsFileSays(string name)
    {
        var file = new ProgramFile(name);
        var compilation = file.Compiler.Compile(file.Source, file.FileName);
        var messages = Lines(compilation.Diagnostics.Select(d => d.Render()));

        Assert.That(Lines(compilation.Diagnostics.Select(Reports.Describe)), Is.EqualTo(file["reports"]), messages);
        Assert.That(compilation.Success, Is.EqualTo(file.Compiles));
        if (!compilation.Success)
        {
            Assert.That(messages, Is.EqualTo(file["messages"]));
            return;
        }

        var script = compilation.ToScript();
        if (file.Has("listing"))
            Assert.That(Lines(script.Instructions), Is.EqualTo(file["listing"]));
        foreach (var engine in Enum.GetValues<Engine>())
        {
            var result = script.NewRun().WithEngine(engine).WithLimits(file.Limits).WithInput(new StringReader(file["input"])).TryRun();
            var fault = result.Fault;
            using (Assert.EnterMultipleScope())
            {
                Assert.That(result.Output, Is.EqualTo(file["output"]), $"{engine}");
                Assert.That(fault is null ? "" : $"{fault.Location.Line} {fault.Kind}\n", Is.EqualTo(file["fault"]), $"{engine}");
                Assert.That(messages + (fault is null ? "" : compilation.Describe(fault).TrimEnd() + "\n"), Is.EqualTo(file["messages"]), $"{engine}");
                if (file.Has("globals"))
                    Assert.That(Lines(result.Globals), Is.EqualTo(file["globals"]), $"{engine}");
            }
        }
    }

    private static string Lines<T>(IEnumerable<T> items) => string.Concat(items.Select(item => item + "\n"));
}
