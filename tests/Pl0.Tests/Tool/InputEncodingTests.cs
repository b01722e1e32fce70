using System.Text;
using Pl0.Tests.Support;

namespace Pl0.Tests.Tool;

/// <summary>A program's input reads the same however it was saved.</summary>
[Platform("Linux")]
[Parallelizable(ParallelScope.All)]
public class InputEncodingTests
{
    private const string Typed = "var a, b: string; c: char; d: decimal; begin read(a, d, c, b); write(a, '|', d, '|', c, '|', b) end.";
    private const string Line = "var s: string; begin read(s); write(s) end.";
    private const string Number = "var n; begin read(n); write(n) end.";
    private const string Input = "Zoë Müller\n19.90 é\nKöln – 5 €";
    private const string Output = "Zoë Müller|19.90|é|Köln – 5 €\n";

    [TestCase("utf-8", "", "\r", "\u001A")]
    [TestCase("utf-8", "\uFEFF", "\r\n", "")]
    [TestCase("utf-16", "", "\r\n", "\r\n")]
    [TestCase("utf-16", "\uFEFF", "\n", "\u001A")]
    [TestCase("utf-16BE", "", "\r", "")]
    [TestCase("utf-32", "", "\n", "\n")]
    [TestCase("utf-32BE", "", "\r\n", "\u001A")]
    public void UnicodeIsRecognised(string encoding, string mark, string lineEnd, string end) =>
        Assert.That(Run(Typed, Save(mark + Input.ReplaceLineEndings(lineEnd) + end, encoding)), Is.EqualTo(new ChildProcess(0, Output, "")));

    [TestCase("utf-16", "5")]
    [TestCase("utf-16BE", "5")]
    [TestCase("utf-16", "Да")]
    [TestCase("utf-16BE", "日本語")]
    public void OneShortLineIsEnough(string encoding, string text) =>
        Assert.That(Run(Line, Save(text + "\n", encoding)), Is.EqualTo(new ChildProcess(0, text + "\n", "")));

    [Test]
    public void ACodePageIsGuessedWithOneWarning()
    {
        var (exitCode, output, errors) = Run(Typed, Save(Input, "windows-1252"));

        Assert.That((exitCode, output), Is.EqualTo((0, Output)));
        Assert.That(errors, Does.Match("^pl0: warning: .*Windows-1252.*--encoding NAME\n$"));
    }

    [TestCase("gbk", "gbk")]
    [TestCase("utf-8", "gbk")]
    [TestCase("utf-16", "shift_jis")]
    public void TheOptionNamesTheCodePageOfInputThatIsNoUnicode(string saved, string named) =>
        Assert.That(Run(Line, Save("a 中文输入\n", saved), "--encoding " + named), Is.EqualTo(new ChildProcess(0, "a 中文输入\n", "")));

    [TestCase("15\ncaf\u00E9\n")]
    [TestCase("15\n\0")]
    public void WhatIsNeverReadDoesNotMatter(string input) =>
        Assert.That(Run(Number, Encoding.Latin1.GetBytes(input)), Is.EqualTo(new ChildProcess(0, "15\n", "")));

    [TestCase("utf-8")]
    [TestCase("utf-16")]
    public void ACharacterMayCrossTheEndOfABuffer(string encoding)
    {
        var text = "abc" + string.Concat(Enumerable.Repeat("€😀", 9000)) + "\n";

        Assert.That(Run(Line, Save("\uFEFF" + text, encoding)), Is.EqualTo(new ChildProcess(0, text, "")));
    }

    private static byte[] Save(string text, string encoding) =>
        (CodePagesEncodingProvider.Instance.GetEncoding(encoding) ?? Encoding.GetEncoding(encoding)).GetBytes(text);

    private static ChildProcess Run(string source, byte[] input, string options = "")
    {
        using var tool = new Pl0Tool(("a.pl0", source));
        File.WriteAllBytes(tool.Folder.PathOf("input"), input);
        return tool.Shell($"\"$PL0\" run {options} a.pl0 < input");
    }
}
