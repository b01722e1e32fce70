using Pl0.Tests.Generation;

namespace Pl0.Tests.Engines;

/// <summary>The typed programs that the 8086's tests are given.</summary>
public sealed class SixteenBitProgramTests
{
    [Test]
    public void DoWhatTheReferenceEvaluatorDoesAndHaveNoTypeThatThe8086Lacks()
    {
        Specimen[] specimens = Specimen.Generate(new GeneratorOptions(Language.Pl0) { IsTyped = true, Is16Bit = true, Work = 300 }, 25);

        Specimen.AssertAll(specimens, specimen =>
            specimen.Script.To8086() is { Success: false } refused
                ? refused.Diagnostics[0].ToString()
                : Observation.Difference(specimen.Program.Expected, specimen.Textbook, specimen.Textbook.Fault, "Textbook"));
    }
}
