using System.Globalization;

namespace Pl0.Tests.Generation;

/// <summary>What the host does while a program waits: it calls a routine, or begins it as a handler.</summary>
internal sealed record HostEvent(string Routine, object[] Arguments, bool IsFunction, bool IsBegun);

/// <summary>The functions and requests that generated programs use, and what the host answers.</summary>
internal static class GeneratedHost
{
    /// <summary>The function of two integers, which untyped programs call too.</summary>
    public const string IntegerFunction = "host";

    public static Pl0Compiler Compiler { get; } = Pl0Compiler.Default
        .WithFunction<long, long, long>(IntegerFunction, Mix)
        .WithFunction<string, decimal, string>("tag", Tag)
        .WithFunction<decimal, decimal>("third", Third)
        .WithRequest<Action<long>>("wait")
        .WithRequest<Func<long, long>>("ask")
        .WithRequest<Func<string, string>>("reword")
        .WithRequest<Func<decimal, decimal>>("quote");

    /// <exception cref="InvalidOperationException">The function fails.</exception>
    public static object Call(string function, object[] arguments) => arguments switch
    {
        [long left, long right] => Mix(left, right),
        [string text, decimal amount] => Tag(text, amount),
        [decimal amount] => Third(amount),
        _ => throw new ArgumentException($"There is no function '{function}'."),
    };

    /// <summary>Null for a request that has no result.</summary>
    public static object Answer(string request, long id, object argument) => request switch
    {
        "ask" => ((long)argument % 7) + (id % 5),
        "reword" => id % 7 == 0 ? "" : Tag((string)argument, id),
        "quote" => Third((decimal)argument) + (id % 3),
        _ => null,
    };

    /// <summary>A request, or the end of a handler, as a line of what passed between a program and its host.</summary>
    public static string Line(string subject, object value) =>
        $"{subject}: {Convert.ToString(value, CultureInfo.InvariantCulture)}";

    private static long Mix(long left, long right) =>
        (left ^ right) % 19 == 13 ? throw new InvalidOperationException("The host refuses.") : (left ^ right) % 100;

    private static string Tag(string text, decimal amount) =>
        string.Create(CultureInfo.InvariantCulture, $"{text[..Math.Min(text.Length, 300)]}<{amount}>");

    private static decimal Third(decimal amount) => amount / 3;
}
