namespace Pl0;

// These are extensions so that C# looks at them only when none of the run's own methods fits: as members they would make
// null, an async lambda or one that only throws ambiguous. Where an async lambda fits two of them, the one without 'in' wins.

/// <summary>More asynchronous hooks for input. A null argument throws <see cref="ArgumentNullException"/>.</summary>
public static class Pl0RunExtensions
{
    /// <summary>Awaits a hook for each integer that the script reads. It needs <see cref="Pl0Run.RunAsync"/> or a session.</summary>
    public static Pl0Run OnRead(this Pl0Run run, Func<ValueTask<long>> hook) =>
        Pl0Run.NotNull(run).With(run.Callbacks with { AsyncRead = Pl0Run.Reader(hook) });

    /// <summary>Awaits a hook for each real that the script reads. It needs <see cref="Pl0Run.RunAsync"/> or a session.</summary>
    public static Pl0Run OnReadReal(this Pl0Run run, Func<Task<double>> hook) =>
        Pl0Run.NotNull(run).With(run.Callbacks with { AsyncReadReal = Pl0Run.Reader(hook) });

    /// <summary>Awaits a hook for each real that the script reads. It needs <see cref="Pl0Run.RunAsync"/> or a session.</summary>
    public static Pl0Run OnReadReal(this Pl0Run run, in Func<ValueTask<double>> hook) =>
        Pl0Run.NotNull(run).With(run.Callbacks with { AsyncReadReal = Pl0Run.Reader(hook) });

    /// <summary>Awaits a hook for each bool that the script reads. It needs <see cref="Pl0Run.RunAsync"/> or a session.</summary>
    public static Pl0Run OnReadBoolean(this Pl0Run run, Func<Task<bool>> hook) =>
        Pl0Run.NotNull(run).With(run.Callbacks with { AsyncReadBoolean = Pl0Run.Reader(hook) });

    /// <summary>Awaits a hook for each bool that the script reads. It needs <see cref="Pl0Run.RunAsync"/> or a session.</summary>
    public static Pl0Run OnReadBoolean(this Pl0Run run, in Func<ValueTask<bool>> hook) =>
        Pl0Run.NotNull(run).With(run.Callbacks with { AsyncReadBoolean = Pl0Run.Reader(hook) });
}
