using System.Globalization;
using System.Text;
using static System.FormattableString;

namespace Pl0.Machine;

/// <summary>The words of every fault.</summary>
internal static class FaultMessages
{
    public const string EndOfInput = "the input ended, but the program reads another value";
    public const string HostStackExhausted = "the call depth is too great for the host thread's stack; are runs nested inside hooks without end?";
    public const string NeedsAsync = "a hook is asynchronous; use RunAsync, CallAsync or Advance";

    private const int MaxQuoted = 40;

    public static string OfArithmetic(FaultKind kind, Operator @operator, long a, long b) => (kind, @operator) switch
    {
        (FaultKind.DivisionByZero, _) => "division by zero",
        (FaultKind.NotFinite, _) => Invariant($"real overflow: {Arithmetic.Real(a)} {SymbolOf(@operator)} {Arithmetic.Real(b)} is not finite"),
        (_, Operator.ToInteger) => Invariant($"the real {Arithmetic.Real(a)} does not fit in a 64-bit integer"),
        (_, Operator.ToExactReal) => Invariant($"a variable that is also used as a real cannot hold the integer {a} exactly"),
        (_, Operator.Negate) => Invariant($"integer overflow: -({a}) does not fit in 64 bits"),
        _ => Invariant($"integer overflow: {a} {SymbolOf(@operator)} {b} does not fit in 64 bits"),
    };

    public static string IndexOutOfRange(long index, long length) =>
        Invariant($"index {index} is out of range; the array's indexes are 0 to {length - 1}");

    public static string InvalidInput(string text, DataType wanted) => $"the input {Quote(text)} is not " + wanted switch
    {
        DataType.Integer => "a 64-bit integer",
        DataType.Real => "a finite real number",
        _ => "'true' or 'false'",
    };

    public static string StepLimit(RunLimits limits) => Invariant($"the limit of {limits.MaxSteps:N0} steps is used up; is there an endless loop?");

    public static string CallDepthLimit(RunLimits limits) =>
        Invariant($"the call depth limit of {limits.MaxCallDepth:N0} is reached; is there an endless recursion?");

    public static string MemoryLimit(RunLimits limits) =>
        $"the program's data does not fit in memory; the memory limit is {Size(limits.MaxCells * sizeof(long))}";

    public static string OutputLimit(long bytes) => $"the output limit of {Size(bytes)} is reached";

    public static string Timeout(TimeSpan limit) => Invariant($"timeout: the time limit of {limit.TotalSeconds} s is used up");

    public static string HookFailed(string hook, Exception exception) => $"{hook} threw {exception.GetType().Name}: {exception.Message}";

    private static string Size(long bytes) => bytes > 0 && bytes % (1 << 20) == 0 ? Invariant($"{bytes >> 20:N0} MiB") : Invariant($"{bytes:N0} bytes");

    private static char SymbolOf(Operator @operator) => @operator switch
    {
        Operator.Add or Operator.AddReal => '+',
        Operator.Subtract or Operator.SubtractReal => '-',
        Operator.Multiply or Operator.MultiplyReal => '*',
        _ => '/',
    };

    // Input is anybody's text: keep it short, and keep its control characters off the terminal.
    private static string Quote(string text)
    {
        var quoted = new StringBuilder("'");
        foreach (char c in text.AsSpan(0, Math.Min(text.Length, MaxQuoted)))
        {
            if (char.IsControl(c))
                quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:X4}");
            else
                quoted.Append(c);
        }

        return quoted.Append(text.Length > MaxQuoted ? "...'" : "'").ToString();
    }
}
