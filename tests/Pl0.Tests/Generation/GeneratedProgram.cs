using Pl0.Tests.Generation.Evaluation;
using Pl0.Tests.Generation.Model;
using Pl0.Tests.Generation.Printing;

namespace Pl0.Tests.Generation;

/// <summary>A program that compiles, perhaps with warnings, and that ends or faults on its input within the default limits.</summary>
internal sealed class GeneratedProgram
{
    public const string HostFunctionName = "host";

    private readonly ProgramModel _model;
    private readonly IReadOnlyList<object> _removableParts;

    public GeneratedProgram(ProgramModel model)
    {
        _model = model;
        var printer = SourcePrinter.For(_model);
        Source = printer.Print();
        _removableParts = printer.RemovableParts;
        Expected = ReferenceEvaluator.Run(_model);
    }

    public Language Language => _model.Options.Language;

    public bool CallsHost => _model.Options.CallsHost;

    public string Source { get; }

    /// <summary>The text to give the program as its input.</summary>
    public string Input => Expected.Input;

    /// <summary>What the program does, according to an evaluator that shares no code with the product.</summary>
    public ReferenceResult Expected { get; }

    /// <summary>What programs made with <see cref="GeneratorOptions.CallsHost"/> call. It fails now and then.</summary>
    public static long HostFunction(long left, long right) =>
        (left ^ right) % 19 == 13 ? throw new InvalidOperationException("The host refuses.") : (left ^ right) % 100;

    /// <summary>
    /// Takes out statements and routines for as long as <paramref name="stillFails"/> holds.
    /// A candidate may call a routine that is gone, and so not compile.
    /// </summary>
    public GeneratedProgram Shrink(Func<GeneratedProgram, bool> stillFails)
    {
        GeneratedProgram smallest = this, before;
        do
        {
            before = smallest;
            foreach (object part in before._removableParts)
            {
                if (!smallest._removableParts.Contains(part, ReferenceEqualityComparer.Instance))
                    continue;
                var candidate = new GeneratedProgram(smallest._model.Without(part));
                if (!candidate.Expected.RanAway && stillFails(candidate))
                    smallest = candidate;
            }
        }
        while (smallest != before);
        return smallest;
    }

    public override string ToString() => $"{Source}--- input: {Input}";
}
