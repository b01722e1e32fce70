using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace Pl0.Playground;

/// <summary>
/// A run that goes on only while the page asks for slices. So stopping is just not asking, an endless printer cannot
/// outrun the page, and the editor's requests get in between.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The writer holds only text.")]
internal sealed class SlicedRun
{
    private const int StepsBetweenLooks = 500;

    private static readonly TimeSpan SliceTime = TimeSpan.FromMilliseconds(25);
    private static readonly RunLimits Limits = RunLimits.Default with { MaxSteps = long.MaxValue };

    private readonly Pl0Compilation _compilation;
    private readonly OutputTail _output = new();
    private string _input;
    private Pl0Session _session;

    public SlicedRun(Pl0Compilation compilation, string input)
    {
        _compilation = compilation;
        _input = input.Length == 0 || input.EndsWith('\n') ? input : input + "\n";
        _session = Start();
    }

    public Slice Advance()
    {
        long start = Stopwatch.GetTimestamp();
        while (_session.Status == SessionStatus.Paused && Stopwatch.GetElapsedTime(start) < SliceTime)
            _session.Advance(StepsBetweenLooks);

        (RunStatus status, string report) = _session switch
        {
            { Fault.Kind: FaultKind.EndOfInput } => (RunStatus.Waiting, ""),
            { Fault: { } fault } => (RunStatus.Faulted, _compilation.Describe(fault)),
            { Status: SessionStatus.Paused } => (RunStatus.Running, ""),

            // Wirth's PL/0 has no output statement, so the variables are all that such a program has to show.
            _ => (RunStatus.Completed, _compilation.ToScript().HasOutput ? "" : string.Join('\n', _session.Globals)),
        };
        (string output, bool isCut) = _output.Take();
        Place? place = _session.Fault is { Location.Span: var span } ? Place.Of(span) : null;
        return new Slice(status, output, isCut, _session.Steps, report, place);
    }

    /// <summary>
    /// Adds a line to the input. A reader cannot wait in a worker, so the run starts again: with the same input it
    /// does the same, and what it had written is left out.
    /// </summary>
    public void Answer(string line)
    {
        _input += line + "\n";
        _output.Rewind();
        _session = Start();
    }

    private Pl0Session Start() => _compilation.ToScript().NewRun()
        .WithLimits(Limits).WithInput(new StringReader(_input)).WithOutput(_output).Start();
}
