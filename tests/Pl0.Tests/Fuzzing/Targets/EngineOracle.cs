using Pl0.Tests.Engines;
using Pl0.Tests.Fuzzing.Forging;
using Pl0.Tests.Support;

namespace Pl0.Tests.Fuzzing.Targets;

/// <summary>Requires the fast engines to do all that the textbook engine does, under limits so small that any program ends at once.</summary>
internal static class EngineOracle
{
    private static readonly Engine[] FastEngines = [Engine.Interpreter, Engine.Compiled];
    private static readonly RunLimits Limits = new() { MaxSteps = 1500, MaxCallDepth = 40, MaxMemoryBytes = 32 << 10, MaxOutputBytes = 16 << 10 };
    private static readonly Pl0Value[] Input = [.. Enumerable.Range(0, 40).Select(i => (Pl0Value)(long)((i * 7 % 23) + 6 - (i % 5 * 3)))];
    private static readonly long[] Slices = [1, 1, 2, 3, 7, 20, 100, 400, long.MaxValue];

    public static Pl0Run NewRun(Pl0Script script, Engine engine) => WithoutInput(script, engine).WithInput(Input);

    /// <summary>Compares whole runs, and then runs in slices. Gives the textbook's result.</summary>
    public static RunResult Check(Pl0Script script)
    {
        RunResult expected = NewRun(script, Engine.Textbook).TryRun();
        foreach (Engine engine in FastEngines)
            RequireSame(Observation.Of(expected), Observation.Of(NewRun(script, engine).TryRun()), $"A run differs on {engine}.");

        string[] inSlices = Check(script, engine => NewRun(script, engine).Start());
        RequireSame(Observation.Of(expected), inSlices, "A run differs when it is cut into slices.");
        return expected;
    }

    /// <summary>Compares sessions after every slice, some of which follow a save, and then calls from the host. Gives the outcome of the main block.</summary>
    public static string[] Check(Pl0Script script, Func<Engine, Pl0Session> start)
    {
        (string[] outcome, string[] history) = Follow(script, Engine.Textbook, start);
        foreach (Engine engine in FastEngines)
            RequireSame(history, Follow(script, engine, start).History, $"A session differs on {engine}.");
        return outcome;
    }

    public static Pl0Session Restore(Pl0Script script, Engine engine, byte[] saved) => WithoutInput(script, engine).Restore(saved);

    private static Pl0Run WithoutInput(Pl0Script script, Engine engine) => script.On(engine).WithLimits(Limits).OnReadBoolean(() => true);

    private static (string[] Outcome, string[] History) Follow(Pl0Script script, Engine engine, Func<Engine, Pl0Session> start)
    {
        List<string> history = [];
        Pl0Session session = start(engine);
        session.EndInput();
        for (int slice = 0; slice < Slices.Length && session.Advance(Slices[slice]) == SessionStatus.Paused; slice++)
        {
            byte[] saved = session.Save();
            history.AddRange([.. Observation.OfMachine(session), $"cells: {string.Join(' ', new ForgedRun(saved).Cells)}"]);
            if (slice % 2 == 1 && engine != Engine.Textbook)
                session = Restore(script, engine, saved);

            // A debugger's steps leave the next slice to start in the middle of a block.
            if (slice % 3 == 2)
                history.Add($"{session.StepLine()}, {session.StepInstruction()} at {session.P}");
        }

        Oracle.Require(session.Status is SessionStatus.Completed or SessionStatus.Faulted, "A session stops before its end.");
        string[] outcome = Observation.Of(session);
        history.AddRange([.. outcome, .. Observation.OfMachine(session), .. session.Globals.Select(global => global.ToString()), $"{session.Fault}"]);
        foreach (ForgedRoutine routine in new ForgedImage(script.ToImage()).Routines.Where(routine => routine.Parent == 0).Take(session.Fault is null ? 3 : 0))
            history.AddRange([Call(session, routine), .. Observation.Of(session)]);
        return (outcome, [.. history]);
    }

    private static string Call(Pl0Session session, ForgedRoutine routine)
    {
        try
        {
            return session.Call(routine.Name, [.. routine.Signature.Parameters.Select((parameter, i) => parameter.Type == DataType.Boolean ? true : Input[i % Input.Length])]).ToString();
        }
        catch (Exception refusal) when (refusal is Pl0RuntimeException || refusal.GetType() == typeof(ArgumentException))
        {
            return refusal.Message;
        }
    }

    private static void RequireSame(string[] expected, string[] actual, string what)
    {
        string difference = Observation.Difference(expected, actual, what);
        Oracle.Require(difference is null, difference);
    }
}
