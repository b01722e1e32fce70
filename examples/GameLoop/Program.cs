using Pl0;

const int Finish = 20, Frames = 6, StepsPerFrame = 100;

Pl0Compiler compiler = Pl0Compiler.Default
    .WithVariable("finish")
    .WithVariable("caution")
    .WithFunction("move", (long distance) => 0L); // Declares the signature. Each actor binds its own.

Pl0Script runner = compiler.CompileFile(Path.Combine(AppContext.BaseDirectory, "runner.pl0")).ToScript();
Pl0Script stuck = compiler.Compile("while 1 = 1 do.").ToScript();
Pl0Script broken = compiler.Compile("move(finish / caution).").ToScript();

// A thousand actors share one script. Neither of the other two can hold up a frame.
Actor[] actors = [.. Enumerable.Range(0, 1000).Select(i => new Actor(runner, Finish, caution: i % 25)), new(stuck, Finish, 0), new(broken, Finish, 0)];

for (int frame = 1; frame <= Frames; frame++)
{
    foreach (Actor actor in actors)
        actor.Session.Advance(StepsPerFrame);

    Console.WriteLine($"frame {frame}: {Count(SessionStatus.Paused)} running, {Count(SessionStatus.Completed)} finished, "
        + $"{Count(SessionStatus.Faulted)} faulted, {actors.Sum(actor => actor.Position)} moves");
}

int Count(SessionStatus status) => actors.Count(actor => actor.Session.Status == status);

/// <summary>A thing in the game, with a session of its own that moves it.</summary>
internal sealed class Actor
{
    // The frame's budget bounds the work, so a script may live for any number of steps.
    private static readonly RunLimits Limits = RunLimits.Default with { MaxSteps = long.MaxValue, MaxMemoryBytes = 64 * 1024 };

    public Actor(Pl0Script script, long finish, long caution) =>
        Session = script.NewRun()
            .WithVariable("finish", finish)
            .WithVariable("caution", caution)
            .WithFunction("move", (long distance) => Position += distance)
            .WithLimits(Limits)
            .Start();

    public Pl0Session Session { get; }

    public long Position { get; private set; }
}
