namespace Pl0.Benchmarks.Contenders;

/// <summary>Something that is measured: one of our engines, or a peer.</summary>
/// <param name="key">Its name on the command line.</param>
/// <param name="title">Its name in the reports.</param>
internal abstract class Contender(string key, string title)
{
    public string Key { get; } = key;

    public string Title { get; } = title;

    /// <summary>Why it cannot run on this machine, or null if it can.</summary>
    public virtual string? Obstacle => null;

    /// <summary>Whether its code gets faster by the work of another thread, which a warm-up must wait for.</summary>
    public virtual bool CompilesInBackground => false;
}

/// <summary>A contender that runs the workloads.</summary>
internal abstract class WorkloadContender(string key, string title) : Contender(key, title)
{
    /// <summary>Whether a workload takes it so long that it gets few iterations.</summary>
    public virtual bool IsSlow => false;

    /// <summary>Compiles a script that is a function of one number.</summary>
    public abstract Func<long, long> Load(string script);
}

/// <summary>
/// A script engine that a .NET host embeds. Each peer gets its quickest ordinary route:
/// it keeps one state for all calls, holds on to its functions, and binds the host without reflection.
/// </summary>
internal abstract class EmbeddedContender(string key, string title) : WorkloadContender(key, title), IPricing
{
    /// <summary>Gives an action that compiles and runs the script "once" from its text.</summary>
    public abstract Func<long> PrepareOnce();

    /// <summary>Compiles the script "rule". The function sets its price and quantity, runs it, and gets its total.</summary>
    public abstract Func<long, long, long> LoadRule();

    /// <summary>Loads the script "host", which calls the host's <c>add</c>.</summary>
    public abstract Func<long, long> LoadHostCalls();

    /// <summary>Loads the script "callback", whose function the host calls.</summary>
    public virtual Func<long, long> LoadCallback() => Load("callback");

    public abstract Func<Order, decimal> LoadPricing();
}

/// <summary>A contender that prices the host's orders by the script "pricing".</summary>
/// <remarks>
/// A peer's host copies only the fields that the rule reads into tables that it keeps from call to call, which spares
/// the script a call into the host for each member. The peers have no decimals, and so price in doubles.
/// </remarks>
internal interface IPricing
{
    Func<Order, decimal> LoadPricing();
}

/// <summary>A contender that tests one line, parsed once, on a price, a quantity and a country.</summary>
internal interface IConditions
{
    Func<decimal, long, string, bool> LoadCondition();
}

/// <summary>A contender whose scripts can wait for the host.</summary>
internal interface IWaits
{
    /// <summary>The function starts the script "request", answers n questions with one more than each, and gives the next question.</summary>
    Func<long, long> LoadRequests();
}
