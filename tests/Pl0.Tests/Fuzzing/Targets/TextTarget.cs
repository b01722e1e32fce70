using System.Text;
using Pl0.Tests.Editing;
using Pl0.Tests.Fuzzing.Mutation;
using Pl0.Tests.Generation.Building;

namespace Pl0.Tests.Fuzzing.Targets;

/// <summary>Sources or listings, as the bytes of a file whose extension tells its language.</summary>
internal sealed class TextTarget(string extension, Func<IEnumerable<string>> seeds) : FuzzTarget(extension)
{
    public override IEnumerable<byte[]> MakeSeeds() => seeds().Select(Encoding.UTF8.GetBytes);

    public override byte[] Mutate(byte[] input, byte[] donor, Dice dice) =>
        dice.Chance(75) ? TokenMutator.Mutate(input, donor, dice) : ByteMutator.Mutate(input, donor, dice);

    public override bool Check(byte[] input)
    {
        Pl0Compilation compilation = Oracle.Compiler.Compile(input, $"mutant.{Name}");
        Oracle.Check(compilation);
        if (Name != "pcode")
        {
            string text = compilation.Source.Text;
            Questioning.Ask(Oracle.Compiler, text, $"mutant.{Name}", Enumerable.Range(1, 8).Select(part => text.Length * part / 8));
        }

        return compilation.Success;
    }
}
