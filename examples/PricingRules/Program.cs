using Pl0;

var yearsAsMember = new Dictionary<long, long> { [1] = 0, [2] = 3, [3] = 12 };

// Compile once. The rules can reach these variables and functions, and nothing else.
Pl0Compilation compilation = Pl0Compiler.Default
    .WithWarningsAsErrors()
    .WithVariable("price")
    .WithVariable("quantity")
    .WithVariable("customer")
    .WithFunction("clamp", (long x, long low, long high) => Math.Clamp(x, low, high))
    .WithFunction("yearsAsMember", (long customer) => yearsAsMember.GetValueOrDefault(customer))
    .CompileFile(Path.Combine(AppContext.BaseDirectory, "pricing.pl0"));

if (!compilation.Success)
{
    foreach (Diagnostic diagnostic in compilation.Diagnostics)
        Console.Error.WriteLine(diagnostic.Render());
    return 1;
}

Pl0Script rules = compilation.ToScript();
RunLimits limits = RunLimits.Default with { MaxSteps = 10_000 };

(string Item, long Price, long Quantity, long Customer)[] orders =
[
    ("pencil", 120, 3, 1),
    ("notebook", 650, 10, 2),
    ("lamp", 4_000, 12, 3),
    ("sand", 1, long.MaxValue, 1),
];

// Run many times. A rule that goes wrong costs one order, and never gives a wrong price.
foreach (var order in orders)
{
    RunResult result = rules.NewRun()
        .WithVariable("price", order.Price)
        .WithVariable("quantity", order.Quantity)
        .WithVariable("customer", order.Customer)
        .WithLimits(limits)
        .TryRun();

    Console.WriteLine(result.Fault is { } fault
        ? $"{order.Item}: not priced, {fault.Kind} on line {fault.Location.Line}"
        : $"{order.Item}: {result.GetInteger("total")} cents, and {result.GetInteger("shipping")} for shipping");
}

return 0;
