using System.Globalization;
using System.Text.RegularExpressions;

namespace Pl0.Tests.Dos;

/// <summary>
/// The target's promise: a program prints what the virtual machine prints, or it stops with a message. A stop is accepted only if
/// the virtual machine, on that line and with that much printed, faults in the same way or does something that 16 bits cannot.
/// </summary>
internal static partial class Agreement
{
    /// <summary>Half the segment, in words. No test's code takes the other half and then fills the stack.</summary>
    private const int ManyCells = 16_384;

    private const long ReadOperator = 16, ReadCharOperator = 44, AbsOperator = 52;

    public static void Check(DosCase @case, DosResult dos)
    {
        string Context() => $"{@case}\n{@case.Source}\n--- input:\n{@case.Input}\n--- DOS printed:\n{dos.Output}";

        if (dos.ExitCode == 0)
        {
            RunResult machine = @case.NewRun().TryRun();
            Assert.That(machine.Fault, Is.Null, Context);
            Assert.That(dos.Output, Is.EqualTo(WithDosLineEnds(machine.Output)), Context);
            return;
        }

        Assert.That(dos.ExitCode, Is.EqualTo(3), Context);
        Match stop = Stop().Match(dos.Output);
        Assert.That(stop.Success, Is.True, Context);
        var kind = (FaultKind)int.Parse(stop.Groups["kind"].Value, CultureInfo.InvariantCulture);
        int line = int.Parse(stop.Groups["line"].Value, CultureInfo.InvariantCulture);
        Assert.That(IsJustified(@case, kind, line, dos.Output[..stop.Index]), Is.True, Context);
    }

    private static bool IsJustified(DosCase @case, FaultKind kind, int line, string printed)
    {
        Pl0Session machine = @case.NewRun().Start();
        var code = @case.Script.Instructions;
        while (true)
        {
            int address = machine.P;
            SessionStatus status = machine.StepInstruction();
            bool hasCause = status == SessionStatus.Faulted ? machine.Fault.Kind == kind : IsBeyond16Bits(kind, code[address], machine);
            if (hasCause && @case.Script.LocationOf(address).Line == line && printed == WithLastLineEnded(WithDosLineEnds(machine.Output)))
                return true;
            if (status != SessionStatus.Paused)
                return false;
        }
    }

    private static bool IsBeyond16Bits(FaultKind kind, Instruction done, Pl0Session machine) => (kind, done.Operation) switch
    {
        (FaultKind.Overflow, Operation.Operate) => done.Argument is (>= 1 and <= 5) or AbsOperator && TopIsWide(machine),
        (FaultKind.InvalidInput, Operation.Operate) => done.Argument is ReadOperator or ReadCharOperator && TopIsWide(machine),
        (FaultKind.CallDepthLimit, Operation.Call) => machine.T > ManyCells,
        _ => false,
    };

    private static bool TopIsWide(Pl0Session machine) => machine.ReadCell(machine.T) is < short.MinValue or > short.MaxValue;

    private static string WithDosLineEnds(string text) => text.Replace("\n", "\r\n", StringComparison.Ordinal);

    private static string WithLastLineEnded(string text) => text is "" or [.., '\n'] ? text : text + "\r\n";

    [GeneratedRegex(@"^line (?<line>\d+): error PL09(?<kind>\d\d): [^\r\n]+\r\n\z", RegexOptions.Multiline)]
    private static partial Regex Stop();
}
