namespace Pl0.Benchmarks.Contenders;

/// <summary>Something that runs the workloads: one of our engines, or a peer.</summary>
/// <param name="key">Its name on the command line.</param>
/// <param name="title">Its name in the reports.</param>
internal abstract class Contender(string key, string title)
{
    public string Key { get; } = key;

    public string Title { get; } = title;

    /// <summary>Whether a workload takes it so long that it gets few iterations.</summary>
    public virtual bool IsSlow => false;

    /// <summary>Compiles a script that is a function of one number.</summary>
    public abstract Func<long, long> Load(string script);
}

/// <summary>
/// A script engine that a .NET host embeds. Each peer gets its quickest ordinary route:
/// it keeps one state for all calls, holds on to its functions, and binds the host without reflection.
/// </summary>
internal abstract class EmbeddedContender(string key, string title) : Contender(key, title)
{
    /// <summary>Gives an action that compiles and runs the script "once" from its text.</summary>
    public abstract Func<long> PrepareOnce();

    /// <summary>Compiles the script "rule". The function sets its price and quantity, runs it, and gets its total.</summary>
    public abstract Func<long, long, long> LoadRule();

    /// <summary>Loads the script "host", which calls the host's <c>add</c>.</summary>
    public abstract Func<long, long> LoadHostCalls();

    /// <summary>Loads the script "callback", whose function the host calls.</summary>
    public virtual Func<long, long> LoadCallback() => Load("callback");
}
