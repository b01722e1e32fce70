namespace Pl0.Machine;

/// <summary>Calls a host's delegate with arguments taken from cells.</summary>
internal delegate TResult Invoker<out TResult>(ReadOnlySpan<long> arguments);

/// <summary>A host's delegate behind one shape for every signature: cells in, one cell out.</summary>
internal abstract class HostFunction
{
    private HostFunction(string name, DataType[] parameters, DataType? result)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Name = name;
        Signature = new Signature(Array.ConvertAll(parameters, type => new Parameter(type, IsReference: false)), result);
    }

    public string Name { get; }

    public Signature Signature { get; }

    /// <summary>Calls a function that is not asynchronous. One without a result gives 0.</summary>
    public abstract long Invoke(ReadOnlySpan<long> arguments);

    public static HostFunction OfAction(string name, Delegate action, DataType[] parameters, Invoker<long> invoke)
    {
        AsyncVoid.Refuse(action);
        return new Plain<long>(name, parameters, null, invoke);
    }

    public static HostFunction OfFunc<TResult>(string name, Delegate function, DataType[] parameters, Invoker<TResult> invoke)
    {
        ArgumentNullException.ThrowIfNull(function);
        return Awaitable<long>(name, parameters, invoke) ?? Awaitable<int>(name, parameters, invoke)
            ?? Awaitable<double>(name, parameters, invoke) ?? Awaitable<bool>(name, parameters, invoke)
            ?? invoke switch
            {
                Invoker<Task> start when typeof(TResult) == typeof(Task) => new Async(name, parameters, null, arguments => Finish(new ValueTask(start(arguments)))),
                Invoker<ValueTask> start => new Async(name, parameters, null, arguments => Finish(start(arguments))),
                _ => (HostFunction)new Plain<TResult>(name, parameters, HostTypes.TypeOf<TResult>(), invoke),
            };
    }

    /// <summary>An output hook that gives a <see cref="Task"/>, which may be null, or a <see cref="ValueTask"/>.</summary>
    public static HostFunction OfOutput<TTask>(Invoker<TTask> start)
    {
        return new Async("output", [], null, arguments => Finish(AsValueTask(start(arguments)))) { MayBeTried = true };

        static ValueTask AsValueTask(TTask task) => task switch
        {
            ValueTask value => value,
            Task reference => new ValueTask(reference),
            _ => default,
        };
    }

    private static Async? Awaitable<T>(string name, DataType[] parameters, Delegate invoke) => invoke switch
    {
        Invoker<Task<T>> start => new Async(name, parameters, HostTypes.TypeOf<T>(), arguments => Finish(new ValueTask<T>(start(arguments)))),
        Invoker<ValueTask<T>> start => new Async(name, parameters, HostTypes.TypeOf<T>(), arguments => Finish(start(arguments))),
        _ => null,
    };

    private static async ValueTask<long> Finish<T>(ValueTask<T> task) => HostTypes.ToCell(await task.ConfigureAwait(false));

    private static async ValueTask<long> Finish(ValueTask task)
    {
        await task.ConfigureAwait(false);
        return 0;
    }

    private sealed class Plain<TResult>(string name, DataType[] parameters, DataType? result, Invoker<TResult> invoke)
        : HostFunction(name, parameters, result)
    {
        public override long Invoke(ReadOnlySpan<long> arguments) => HostTypes.ToCell(invoke(arguments));
    }

    public sealed class Async(string name, DataType[] parameters, DataType? result, Invoker<ValueTask<long>> start)
        : HostFunction(name, parameters, result)
    {
        /// <summary>Whether a synchronous caller starts it, and is refused only if it then has to wait.</summary>
        public bool MayBeTried { get; init; }

        // Blocking on a task can deadlock the host, so a synchronous caller never does.
        public override long Invoke(ReadOnlySpan<long> arguments) =>
            MayBeTried ? ResultIfFinished(start(arguments)) : throw NeedsAsync();

        public ValueTask<long> InvokeAsync(ReadOnlySpan<long> arguments) => start(arguments);

        private static long ResultIfFinished(ValueTask<long> task) => task.IsCompleted ? task.Result : throw NeedsAsync();

        private static HookFaultException NeedsAsync() => new(FaultKind.HostError, FaultMessages.NeedsAsync);
    }
}
