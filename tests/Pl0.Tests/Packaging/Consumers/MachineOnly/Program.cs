using Pl0;

Pl0Script.Load(File.ReadAllBytes(args[0])).NewRun()
    .WithFunction("twice", (long x) => 2 * x)
    .WithInput(21)
    .WithOutput(Console.Out)
    .Run();
