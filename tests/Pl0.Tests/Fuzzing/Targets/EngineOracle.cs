using System.Security.Cryptography;
using Pl0.Tests.Engines;
using Pl0.Tests.Fuzzing.Forging;
using Pl0.Tests.Support;

namespace Pl0.Tests.Fuzzing.Targets;

/// <summary>Requires the fast engines to do all that the textbook engine does.</summary>
internal static class EngineOracle
{
    private const int MostSlices = 30;

    private static readonly Engine[] FastEngines = [Engine.Interpreter, Engine.Compiled];
    private static readonly long[] Slices = [1, 1, 2, 3, 7, 20, 100, 400, long.MaxValue];

    /// <summary>Compares whole runs, and then runs in slices. Gives the textbook's result.</summary>
    /// <param name="script">The script.</param>
    /// <param name="isCompiled">Whether it comes from a compiler, and so never takes a handle for a number, or a number
    /// for a handle.</param>
    public static RunResult Check(Pl0Script script, bool isCompiled = false)
    {
        var host = new FuzzHost(script);
        RunResult expected = host.NewRun(Engine.Textbook).TryRun();

        // Auto goes first, to find no compiled code that another run has left with the script.
        Pl0Run moving = host.NewRun(Engine.Auto).CompilingEvery((int)(expected.Steps / 3) + 1);
        RequireSame(Observation.Of(expected), Observation.Of(moving.TryRun()),
            "A run differs when it moves to compiled code.");
        foreach (Engine engine in FastEngines)
            RequireSame(Observation.Of(expected),
                Observation.Of(host.NewRun(engine).TryRun()), $"A run differs on {engine}.");

        // Other code can tell when the table is collected, as it is by saving. It must still see the same on every engine.
        bool seesNoHandles = isCompiled || FileFields.VersionOf(script.ToImage()) == 1;
        string[] eager = Observation.Of(host.NewRun(Engine.Compiled).CollectingEagerly().TryRun());
        RunResult reference = seesNoHandles ? expected : host.NewRun(Engine.Textbook).CollectingEagerly().TryRun();
        RequireSame(Observation.Of(reference), eager, "A run differs when it collects at every chance.");
        if (Check(host, engine => host.NewRun(engine).Start()) is { } inSlices && seesNoHandles)
            RequireSame(Observation.Of(expected), inSlices, "A run differs when it is cut into slices.");
        return expected;
    }

    /// <summary>
    /// Compares sessions after every slice, some of which follow a save, and then calls from the host.
    /// Gives the outcome of the main block; null if it was interrupted or made a request, which a whole run cannot.
    /// </summary>
    public static string[] Check(FuzzHost host, Func<Engine, Pl0Session> start)
    {
        (string[] outcome, string[] history) = Follow(host, Engine.Textbook, start);
        foreach (Engine engine in FastEngines)
            RequireSame(history, Follow(host, engine, start).History, $"A session differs on {engine}.");
        return outcome;
    }

    private static (string[] Outcome, string[] History) Follow(FuzzHost host, Engine engine, Func<Engine, Pl0Session> start)
    {
        List<string> history = [];
        bool hasMetHost = false;
        Pl0Session session = start(engine);
        session.EndInput();
        for (int slice = 0; slice < MostSlices && GoesOn(session.Advance(Slices[Math.Min(slice, Slices.Length - 1)])); slice++)
        {
            hasMetHost |= session.EndedHandler is not null || session.Status == SessionStatus.WaitingForHost;
            history.AddRange(
                [$"{session.EndedHandler?.Name} {session.EndedHandler?.Fault}", .. Observation.OfMachine(session)]);
            byte[] saved = session.Save();
            history.AddRange([$"cells: {string.Join(' ', new ForgedRun(saved).Main.Cells)}",
                $"saved: {Convert.ToHexString(SHA256.HashData(saved))}"]);

            // A restored run is given its parameters anew, and they then take other places in the table.
            if (slice % 2 == 1 && (engine != Engine.Textbook || host.Parameters.Any()))
                session = host.WithoutInput(engine).Restore(saved);

            // A debugger's steps leave the next slice to start in the middle of a block.
            if (session.Status == SessionStatus.WaitingForHost)
                history.Add(host.Serve(session, slice));
            else if (slice % 3 == 2)
                history.Add($"{session.StepLine()}, {session.StepInstruction()} at {session.P}");
        }

        Oracle.Require(hasMetHost
            || session.Status is SessionStatus.Completed or SessionStatus.Faulted, "A session stops before its end.");
        string[] outcome = Observation.Of(session);
        history.AddRange([.. outcome, .. Observation.OfMachine(session), .. session.Globals.Select(global => global.ToString()), $"{session.Fault}"]);
        foreach (ForgedRoutine routine in host.Routines.Take(session.Fault is null ? 3 : 0))
            history.AddRange([FuzzHost.Call(session, routine), .. Observation.Of(session)]);
        return (hasMetHost ? null : outcome, [.. history]);
    }

    private static bool GoesOn(SessionStatus status) => status is SessionStatus.Paused or SessionStatus.WaitingForHost;

    private static void RequireSame(string[] expected, string[] actual, string what)
    {
        string difference = Observation.Difference(expected, actual, what);
        Oracle.Require(difference is null, difference);
    }
}
