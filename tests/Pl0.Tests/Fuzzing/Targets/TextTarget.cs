using System.Text;
using Pl0.Tests.Editing;
using Pl0.Tests.Fuzzing.Mutation;
using Pl0.Tests.Generation.Building;
using Pl0.Tests.Languages;

namespace Pl0.Tests.Fuzzing.Targets;

/// <summary>Sources or listings, as the bytes of a file whose extension tells its language.</summary>
internal sealed class TextTarget(string extension, Func<IEnumerable<string>> seeds) : FuzzTarget(extension)
{
    public override IEnumerable<byte[]> MakeSeeds() => seeds().Select(Encoding.UTF8.GetBytes);

    public override IEnumerable<byte[]> MakeMoreSeeds() =>
        from name in ProgramFile.Names
        let file = new ProgramFile(name)
        where file.FileName == $"test.{Name}"
        select Encoding.UTF8.GetBytes(file.Source);

    public override byte[] Mutate(byte[] input, byte[] donor, Dice dice) => MutateText(input, donor, dice);

    public override bool Check(byte[] input)
    {
        Pl0Compilation compilation = Oracle.Compiler.Compile(input, $"mutant.{Name}");
        if (Name == "pcode")
            Oracle.Check(compilation);
        else
            CheckSource(Oracle.Compiler, compilation);
        return compilation.Success;
    }

    public static byte[] MutateText(byte[] input, byte[] donor, Dice dice) =>
        dice.Chance(75) ? TokenMutator.Mutate(input, donor, dice) : ByteMutator.Mutate(input, donor, dice);

    /// <summary>Checks a compilation, and what the language service says of its source.</summary>
    public static void CheckSource(Pl0Compiler compiler, Pl0Compilation compilation)
    {
        Oracle.Check(compilation);
        (string text, string name) = (compilation.Source.Text, compilation.Source.Name);
        Questioning.Ask(compiler, text, name, Enumerable.Range(1, 8).Select(part => text.Length * part / 8));
    }
}
