using System.Runtime.CompilerServices;
using NUnit.Framework;
using Pl0;
using VerifyTests;

namespace SnapshotTests;

public sealed class GeneratedCodeTests
{
    private static readonly Pl0Compilation Squares = Pl0Compiler.Default.Compile("""
        var x, square;
        procedure multiply;
          square := x * x;
        while x < 3 do
        begin
          x := x + 1;
          call multiply;
          write(square)
        end.
        """);

    [Test]
    public Task Listing() => Verify(Squares.GetListing());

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
