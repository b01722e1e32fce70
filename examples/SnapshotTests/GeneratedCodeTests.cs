using System.Runtime.CompilerServices;
using NUnit.Framework;
using Pl0;
using VerifyTests;

namespace SnapshotTests;

public sealed class GeneratedCodeTests
{
    private const string Source = """
        var x, square;
        procedure multiply;
          square := x * x;
        while x < 3 do
        begin
          x := x + 1;
          call multiply;
          write(square)
        end.
        """;

    private static readonly Pl0Compilation Squares = Pl0Compiler.Default.Compile(Source);

    // Prefer View.Labels to GetListing, where one new instruction changes the address of all that follow.
    [Test]
    public Task Code() => Verify(Squares.GetView(View.Labels));

    [Test]
    public void SmallEditGivesSmallDiff()
    {
        Pl0Compilation edited = Pl0Compiler.Default.Compile(Source.Replace("x * x", "x * x + 7", StringComparison.Ordinal));

        Assert.That(NewLines(View.Labels), Is.LessThanOrEqualTo(2));
        Assert.That(NewLines(View.Code), Is.GreaterThan(15));

        int NewLines(View view) => edited.GetView(view).Split('\n').Except(Squares.GetView(view).Split('\n')).Count();
    }

    [Test]
    public Task Symbols() => Verify(Squares.GetView(View.Symbols));

    // A snapshot shows that the code has not changed. This shows that it was right.
    [Test]
    public void Output() => Assert.That(Squares.ToScript().NewRun().Run().Output, Is.EqualTo("1\n4\n9\n"));

    /// <summary>Compares text with <c>Snapshots/Fixture.Test.verified.txt</c>, and leaves a <c>.received.txt</c> beside it if they differ.</summary>
    private static async Task Verify(string text, [CallerFilePath] string file = "", [CallerMemberName] string test = "")
    {
        string folder = Path.Combine(Path.GetDirectoryName(file)!, "Snapshots");
        using var verifier = new InnerVerifier(folder, $"{Path.GetFileNameWithoutExtension(file)}.{test}");
        await verifier.Verify(text);
    }
}
