using System.Globalization;
using Pl0.Tests.Generation.Evaluation;

namespace Pl0.Tests.Engines;

/// <summary>Everything that a host can see of a run, as lines to compare.</summary>
internal static class Observation
{
    public static string[] Of(RunResult result) => Of(result, result.Fault);

    public static string[] Of(Pl0Session session) => Of(session, session.Fault);

    /// <summary>The registers and frames of a paused session.</summary>
    public static string[] OfMachine(Pl0Session session) =>
    [
        $"P {session.P}, B {session.B}, T {session.T}, steps {session.Steps}",
        .. session.Frames.SelectMany(frame => frame.Variables.Select(Describe)
            .Prepend($"{frame.Routine} at {frame.Base}, links {frame.StaticLink} {frame.DynamicLink} {frame.ReturnAddress}")),
    ];

    /// <summary>The first line that differs, or null if none does.</summary>
    public static string Difference(string[] expected, string[] actual, string what)
    {
        int same = expected.AsSpan().CommonPrefixLength(actual);
        return same == expected.Length && same == actual.Length
            ? null
            : $"{what}\n  expected: {expected.ElementAtOrDefault(same)}\n  but was:  {actual.ElementAtOrDefault(same)}";
    }

    /// <summary>The first thing in which a run that has ended differs from the reference evaluator's.</summary>
    public static string Difference(ReferenceResult expected, RunState actual, Fault fault, string what)
    {
        ILookup<string, VariableValue> globals = actual.Globals.ToLookup(global => global.Name);
        return Difference(
            [$"fault: {expected.Fault}", .. Lines(expected.Output),
                .. expected.Globals.Select(global => Describe(global.Key, global.Value))],
            [$"fault: {fault?.Kind}", .. Lines(actual.Output),
                .. expected.Globals.Keys.Select(name => Describe(globals[name].Single()))],
            $"{what}, against the reference evaluator. {fault}");
    }

    /// <summary>Plays a conversation, and gives the first thing in which it differs from the reference evaluator's.</summary>
    public static string Difference(ReferenceResult expected, Conversation host, string what) =>
        Difference([.. expected.Dialogue], host.Play(), $"{what}, against the reference evaluator. {host.Session.Fault}")
        ?? Difference(expected, host.Session, host.Session.Fault, what);

    public static IEnumerable<string> Lines(string output) => output.Split('\n').Select((line, index) => $"output line {index + 1}: {line}");

    /// <summary>A variable with every digit of its values, which its own text would round.</summary>
    public static string Describe(string name, IEnumerable<object> values) =>
        $"{name} = {string.Join(", ", values.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture)))}";

    public static string Describe(VariableValue variable)
    {
        try
        {
            return Describe(variable.Name, Enumerable.Range(0, variable.Length).Select(variable.GetValue<object>));
        }
        catch (InvalidOperationException refusal) when (IsOfForgedValue(refusal))
        {
            return $"forged: {variable}";
        }
    }

    /// <summary>Whether the host was refused a value because its cell holds a forged handle.</summary>
    public static bool IsOfForgedValue(Exception refusal) =>
        refusal is InvalidOperationException
            && refusal.Message.StartsWith("The value cannot be read", StringComparison.Ordinal);

    private static string[] Of(RunState run, Fault fault) =>
    [
        $"fault: {fault?.Kind} {fault?.Message}",
        .. (fault?.CallStack ?? []).Select(call => $"in {call}, length {call.Location.Span.Length}"),
        .. Lines(run.Output),
        .. run.Globals.Select(Describe),
        $"steps: {run.Steps}",
    ];
}
