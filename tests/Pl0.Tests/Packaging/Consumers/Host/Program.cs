using Pl0;

// A host as a new user would write it. It prints what each part of the API gives, and the packaging tests compare that.
switch (args)
{
    case ["basics"]:
        CompileAndRun();
        ReportMistakes();
        TalkToTheHost();
        await PauseSaveCall();
        break;
    case ["samples"]:
        Samples.PriceAnOrder();
        await Samples.AwaitTheHost();
        Samples.RefuseAsyncVoid();
        Samples.LiveLong();
        break;
    case ["engines"]:
        RunHotLoop();
        break;
    case ["save", string path]:
        Pl0Session paused = SumOfSquares().NewRun().WithEngine(Engine.Compiled).Start();
        Console.WriteLine(paused.Advance(500));
        File.WriteAllBytes(path, paused.Save());
        break;
    case ["restore", string path]:
        Pl0Session restored = SumOfSquares().NewRun().WithEngine(Engine.Interpreter).Restore(File.ReadAllBytes(path));
        Console.WriteLine(restored.Steps);
        restored.ProvideInput(7);
        Console.WriteLine(restored.Advance(10_000));
        Console.Write(restored.Output);
        break;
    default:
        throw new ArgumentException("Unknown command.");
}

static void CompileAndRun()
{
    Pl0Script script = Pl0Compiler.Default.Compile("var n; begin read(n); write(n * n) end.").ToScript();
    RunResult result = script.NewRun().WithInput(12).Run();
    Console.Write(result.Output);
}

static void ReportMistakes()
{
    var logger = new EventLog();
    foreach (string source in new[] { "print(missing);", "print(1);" })
    {
        File.WriteAllText("rules.sw", source);
        Pl0Compilation compilation = Pl0Compiler.Default
            .WithLanguage(Language.Sw)
            .WithWarningsAsErrors()
            .WithLogger(logger)
            .CompileFile("rules.sw");

        if (!compilation.Success)
        {
            foreach (var d in compilation.Diagnostics)
                Console.WriteLine($"{d.Severity} {d.Code} at {d.Location.File} {d.Location.Line}:{d.Location.Column}, {d.Message.Split(' ')[0]}");
            continue;
        }

        string listing = compilation.GetListing();
        Console.Write(Pl0Compiler.Default.Assemble(listing).ToScript().NewRun().Run().Output);
    }

    Console.WriteLine(string.Join(' ', logger.Events));
}

static void TalkToTheHost()
{
    CancellationToken cancellationToken = CancellationToken.None;
    Pl0Script pricing = Pl0Compiler.Default
        .WithVariable("price")
        .WithFunction("clamp", (long x, long low, long high) => Math.Clamp(x, low, high))
        .Compile("var total; total := clamp(price * 9 / 10, 5, 100).")
        .ToScript();

    RunResult result = pricing.NewRun()
        .WithVariable("price", 120)
        .OnRead(() => 7)
        .OnWrite(value => Console.WriteLine(value))
        .WithLimits(RunLimits.Default with { MaxSteps = 10_000 })
        .WithEngine(Engine.Auto)
        .Run(cancellationToken);

    long total = result.GetInteger("total");
    Console.WriteLine(total);

    try
    {
        pricing.NewRun().WithVariable("price", long.MaxValue).Run();
    }
    catch (Pl0RuntimeException exception)
    {
        Console.WriteLine(exception.Fault.Kind);
    }
}

static async Task PauseSaveCall()
{
    CancellationToken cancellationToken = CancellationToken.None;
    Pl0Script script = Pl0Compiler.Default.Compile("var time; procedure onTick(elapsed); time := time + elapsed; read(time).").ToScript();

    Pl0Session session = script.NewRun().Start();
    SessionStatus status = session.Advance(10_000);
    byte[] saved = session.Save();
    session = script.NewRun().Restore(saved);
    session.ProvideInput(12);
    Console.WriteLine($"{status} {session.Advance(10_000)}");

    session.Call("onTick", 16);
    Console.WriteLine(session.GetInteger("time"));

    RunResult awaited = await script.NewRun().OnRead(ReadLater).RunAsync(cancellationToken);
    Console.WriteLine(awaited.GetInteger("time"));

    byte[] image = script.ToImage();
    Pl0Script loaded = Pl0Compiler.Default.Load(image);
    Console.WriteLine(loaded.NewRun().WithInput(6).Run().GetInteger("time"));
}

static async Task<long> ReadLater()
{
    await Task.Yield();
    return 5;
}

static void RunHotLoop()
{
    foreach (Engine engine in Enum.GetValues<Engine>())
    {
        var log = new EventLog();
        RunResult result = Pl0Compiler.Default
            .WithLogger(log)
            .WithFunction("twice", (long x) => 2 * x)
            .WithFunction("settled", () => engine != Engine.Auto || log.Events.Count > 1 || !System.Runtime.CompilerServices.RuntimeFeature.IsDynamicCodeCompiled)
            .Compile("var i, sum; begin for i := 1 to 2000000 do sum := sum + twice(i); while not settled do end.")
            .ToScript().NewRun().WithEngine(engine).WithLimits(RunLimits.Default with { MaxSteps = long.MaxValue, Timeout = TimeSpan.FromMinutes(2) }).Run();

        Console.WriteLine($"{engine} {result.GetInteger("sum")}");
        if (engine == Engine.Auto)
            Console.WriteLine(string.Join(' ', log.Events));
    }
}

static Pl0Script SumOfSquares() => Pl0Compiler.Default
    .Compile("var i, sum, extra; begin write('sum:'); for i := 1 to 1000 do sum := sum + i * i; read(extra); write(sum + extra) end.")
    .ToScript();
