using System.Diagnostics;
using System.Runtime.CompilerServices;
using Pl0.Tests.Fuzzing.Targets;

namespace Pl0.Fuzz;

internal static class Program
{
    private const string Usage = """
        usage: Pl0.Fuzz run SECONDS FOLDER [TARGET...]   fuzz each target for so long, and leave the finds in the folder
               Pl0.Fuzz replay FILE                      check one input; its extension names the target
        """;

    private static int Main(string[] args)
    {
        Coverage.Instrument();
        return Dispatch(args);
    }

    // Compiling this method loads the libraries, so it must not become part of Main.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Dispatch(string[] args)
    {
        string[] targets = [.. FuzzTarget.All.Select(target => target.Name)];
        switch (args)
        {
            case ["run", var time, var folder, .. var names] when int.TryParse(time, out int seconds) && names.All(targets.Contains):
                return Fuzz(names is [] ? targets : names, TimeSpan.FromSeconds(seconds), folder);
            case ["replay", var file] when Path.GetExtension(file).TrimStart('.') is var name && targets.Contains(name) && File.Exists(file):
                Console.WriteLine(FuzzTarget.Named(name).Check(File.ReadAllBytes(file)) ? "accepted" : "refused");
                return 0;
            default:
                Console.Error.WriteLine($"{Usage}\ntargets: {string.Join(' ', targets)}");
                return 2;
        }
    }

    private static int Fuzz(string[] names, TimeSpan duration, string folder)
    {
        using var assertions = new AssertionListener();
        Trace.Listeners.Clear();
        Trace.Listeners.Add(assertions);
        Directory.CreateDirectory(folder);
        return names.Sum(name => new Round(FuzzTarget.Named(name), folder, assertions).Run(duration)) == 0 ? 0 : 1;
    }
}
