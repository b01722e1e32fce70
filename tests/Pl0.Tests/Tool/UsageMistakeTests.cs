namespace Pl0.Tests.Tool;

/// <summary>One mistake in a command line gets one error.</summary>
[Parallelizable(ParallelScope.All)]
public class UsageMistakeTests
{
    [TestCase("show a.pl0", "as in 'pl0 show code a.pl0'; the views are tokens, tree,")]
    [TestCase("show", "as in 'pl0 show code FILE'")]
    [TestCase("show code", "Required argument missing")]
    [TestCase("build a.pl0 a.pl0c", "as in 'pl0 build a.pl0 -o a.pl0c'")]
    public void AMissingWordIsOneError(string arguments, string words)
    {
        using var tool = new Pl0Tool(("a.pl0", "write(1)."));

        var (exitCode, _, errors) = tool.Run(arguments);

        Assert.That(exitCode, Is.EqualTo(2));
        Assert.That(errors.Split('\n').Single(line => line.Contains("error", StringComparison.Ordinal)), Does.Contain(words));
    }
}
