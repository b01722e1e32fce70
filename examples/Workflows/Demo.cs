namespace Workflows;

/// <summary>Takes three expenses through their approvals, and replaces the script twice while they wait.</summary>
internal sealed class Demo(IGrainFactory grains, CancellationToken cancellationToken)
{
    private readonly Dictionary<string, Guid> _expenses = [];

    public async Task Run()
    {
        string source = await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "approval.pl0"), cancellationToken);
        await Publish("The first script", source);
        await Call("laptop", workflow => workflow.Start(1_800m));
        await Call("chair", workflow => workflow.Start(640m));
        await Call("yacht", workflow => workflow.Start(250_000m));

        Console.WriteLine("\nAn answer arrives twice, and counts once");
        await Call("laptop", workflow => workflow.Answer(1, "Ada"));
        await Call("laptop", workflow => workflow.Answer(1, "Ada"));

        await Publish("\nA script with a mistake is refused", source.Replace("amount >= financeFrom", "amont >= financeFrom"));

        source = source.Replace("financeFrom = 1000", "financeFrom = 500");
        await Publish("\nFinance now reviews from 500, and the waiting workflows adopt that", source);
        await Call("chair", workflow => workflow.Answer(1, "Ada"));
        await Call("chair", workflow => workflow.Answer(2, "Bo"));
        await Call("yacht", workflow => workflow.Answer(1, ""));

        source = source.Replace("review('cashier');", "review('auditor'); review('cashier');");
        await Publish("\nA new step is for new workflows: the waiting ones have no place in it, and keep their script", source);
        await Call("laptop", workflow => workflow.Answer(2, "Bo"));
        await Call("laptop", workflow => workflow.Answer(3, "Cy"));
        await Call("chair", workflow => workflow.Answer(3, "Cy"));
        await Call("lamp", workflow => workflow.Start(39.90m));
        await Call("lamp", workflow => workflow.Answer(1, "Ada"));
    }

    private async Task Publish(string heading, string source)
    {
        Console.WriteLine(heading);
        IScriptLibrary library = grains.GetGrain<IScriptLibrary>(0);
        foreach (string error in await Cluster.Retry(() => library.Publish(source), cancellationToken))
            Console.WriteLine($"  {error}");
    }

    private async Task Call(string expense, Func<IWorkflow, Task<Progress>> call)
    {
        _expenses.TryAdd(expense, Guid.NewGuid());
        IWorkflow workflow = grains.GetGrain<IWorkflow>(_expenses[expense]);
        Progress progress = await Cluster.Retry(() => call(workflow), cancellationToken);
        string next = progress.Question is { } question ? $"question {question.Id} is for {question.Role}" : "";
        Console.WriteLine($"  {expense}: {progress.History}{next}");
    }
}
