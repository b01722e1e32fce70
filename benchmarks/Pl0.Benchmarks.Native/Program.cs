// The benchmark publishes this program with Native AOT. It runs the script in the variable WORKLOAD, in one of two ways:
//   Pl0 or Sw: for each number on a line of the input, writes what the script writes for it.
//   once:      compiles and runs it, and writes its total and the nanoseconds that this took.
using System.Diagnostics;
using System.Runtime.CompilerServices;
using Pl0;

if (RuntimeFeature.IsDynamicCodeSupported || args is not [string mode] || Environment.GetEnvironmentVariable("WORKLOAD") is not { } source)
{
    Console.Error.WriteLine("Pl0.Benchmarks publishes and starts this program: run that.");
    return 2;
}

if (mode == "once")
{
    long start = Stopwatch.GetTimestamp();
    long total = Pl0Compiler.Default.Compile(source).ToScript().NewRun().Run().GetInteger("total");
    TimeSpan time = Stopwatch.GetElapsedTime(start);
    Console.WriteLine($"{total} {time.TotalNanoseconds:F0}");
    return 0;
}

Pl0Script script = Pl0Compiler.Default.WithLanguage(Enum.Parse<Language>(mode)).Compile(source).ToScript();
while (Console.ReadLine() is { } line)
    Console.WriteLine(script.NewRun().WithInput(long.Parse(line, provider: null)).Run().Output.Trim());
return 0;
