using Pl0.Editing;

namespace Pl0.Tests.Editing;

/// <summary>Renames in a correct program, and lets the compiler judge the result.</summary>
internal static class Renaming
{
    private const string FreshName = "freshlyNamed";

    /// <summary>
    /// Gives some of the declared names a fresh name, which must be granted, and the names of their neighbours, which
    /// may be refused.
    /// </summary>
    public static (int Granted, int Refused) Check(Pl0Compiler compiler, string text, string name, int names)
    {
        var document = new Pl0LanguageService(compiler).Analyze(text, name);
        var code = CodeOf(compiler, text, name);
        TextSpan[] declared = [.. document.GetWords().Where(word => word.IsDeclaration).Select(word => word.Span)];
        (int granted, int refused) = (0, 0);
        for (int index = 0; index < declared.Length; index += 1 + (declared.Length / names))
        {
            int offset = declared[index].Start;
            if (document.PrepareRename(offset).Refusal?.Contains("host's") == true)
                continue;

            string NameAt(int other) => text[declared[other % declared.Length].Start..declared[other % declared.Length].End];
            foreach (string newName in (string[])[FreshName, NameAt(index + 1), NameAt(index / 2), NameAt(index + 3).ToUpperInvariant(), "abs"])
            {
                var result = document.Rename(offset, newName);
                if (result.Refusal is not null)
                {
                    Assert.That(newName, Is.Not.EqualTo(FreshName), $"{result.Refusal}\n{text}");
                    refused++;
                    continue;
                }

                string renamed = Marked.Apply(text, result.Edits);
                Assert.That(CodeOf(compiler, renamed, name).SequenceEqual(code), $"{NameAt(index)} became {newName}:\n{renamed}");
                granted++;
            }
        }

        return (granted, refused);
    }

    private static Instruction[] CodeOf(Pl0Compiler compiler, string text, string name) =>
        [.. compiler.Compile(text, name).ToScript().Instructions];
}
