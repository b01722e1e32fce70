using System.Text;
using Pl0.Tests.Generation.Building;
using Pl0.Tests.Generation.Rules;

namespace Pl0.Tests.Fuzzing.Targets;

/// <summary>
/// PL/0 for a host that has a parameter, a result and every dialect flag. An input is read as a script and as one expression.
/// </summary>
internal sealed class RuleTarget() : FuzzTarget("rule")
{
    private static readonly Pl0Compiler Compiler = Oracle.Compiler.WithParameter<Order>("order").WithResult<decimal>()
        .WithDialect(Enum.GetValues<Dialect>().Aggregate((all, flag) => all | flag));

    public override IEnumerable<byte[]> MakeSeeds() => Seeds.Rules.Select(Encoding.UTF8.GetBytes);

    public override byte[] Mutate(byte[] input, byte[] donor, Dice dice) => TextTarget.MutateText(input, donor, dice);

    public override bool Check(byte[] input)
    {
        Pl0Compilation script = Compiler.Compile(input, "mutant.pl0"), expression = Compiler.CompileExpression(script.Source.Text);
        TextTarget.CheckSource(Compiler, script);
        Oracle.Check(expression);
        return script.Success || expression.Success;
    }
}
