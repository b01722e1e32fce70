using Pl0.CodeGen;
using Pl0.Tests.Support;

namespace Pl0.Tests.Dos;

[TestFixture]
internal sealed class AssemblyTextTests
{
    private const string Source = """
        var squares[10], total;

        function sum(n);
          var i, result;
          procedure add(var target; amount);
            target := target + amount * n;
        begin
          while i < n do
          begin
            add(result, squares[i]);
            i := i + 1
          end;
          return result
        end;

        begin
          read(squares[0]);
          total := sum(3) / 2;
          if odd total then write('odd: ', total)
        end.
        """;

    [TestCase("/home/ada/a.pl0")]
    [TestCase(@"C:\work\a.pl0")]
    public void TheTextDoesNotDependOnTheSourcesFolder(string path) =>
        Assert.That(Pl0Compiler.Default.Compile(".", path).To8086().Text, Is.EqualTo(Pl0Compiler.Default.Compile(".", "a.pl0").To8086().Text));

    [Test]
    public Task TheProgramReadsWell()
    {
        string text = Pl0Compiler.Default.Compile(Source, "sum.pl0").To8086().Text;

        return Snapshot.Verify(text[..text.IndexOf("; ---- Run-time", StringComparison.Ordinal)] + text[text.IndexOf("; ---- Global", StringComparison.Ordinal)..]);
    }

    [Test]
    public void AnImageGivesTheSameCodeAsItsSource()
    {
        Pl0Compilation compilation = Pl0Compiler.Default.Compile(Source);

        string fromImage = Dos8086.Emit(Pl0Script.Load(compilation.ToScript().ToImage()), null).Text;

        Assert.That(CodeOf(fromImage), Is.EqualTo(CodeOf(compilation.To8086().Text)));
        Assert.That(fromImage, Does.Contain("\n; line 18\n"));
    }

    private static string[] CodeOf(string assembly) => [.. assembly.Split('\n').Where(line => !line.StartsWith(';'))];
}
