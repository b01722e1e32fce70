namespace Pl0.Tests.Docs;

/// <summary>Every program in the docs compiles with no warning, runs, and prints what the <c>output</c> block after it shows.</summary>
[NonParallelizable]
[SetCulture("")]
public sealed class SampleTests
{
    private static IEnumerable<Sample> Samples => Page.Names.SelectMany(name => new Page(name).Samples);

    private static IEnumerable<Sample> CSharpSamples => Samples.Where(sample => sample.Language == "csharp");

    private static IEnumerable<Sample> ScriptSamples => Samples.Where(sample => sample.Language is "pl0" or "sw" or "tiny" or "pcode");

    [TestCaseSource(nameof(CSharpSamples))]
    public void CSharpSampleRuns(Sample sample) => CheckOutput(sample, CSharpProgram.Run(CSharpProgram.Compile(sample.Text), sample.Input ?? ""));

    [TestCaseSource(nameof(ScriptSamples))]
    public void ScriptSampleRuns(Sample sample)
    {
        var script = Pl0Compiler.Default.WithWarningsAsErrors().Compile(sample.Text, $"sample.{sample.Language}").ToScript();
        CheckOutput(sample, script.NewRun().WithInput(new StringReader(sample.Input ?? "")).Run().Output);
    }

    // A block cannot show that its last line has no end.
    private static void CheckOutput(Sample sample, string output)
    {
        if (sample.Output is not null)
            Assert.That(output is "" or [.., '\n'] ? output : output + "\n", Is.EqualTo(sample.Output));
    }
}
