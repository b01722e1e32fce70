using System.Runtime.CompilerServices;
using Pl0.Machine;

namespace Pl0;

/// <summary>The settings of a run: its variables, IO, limits and engine. Each setter changes this object and returns it.</summary>
/// <remarks>
/// It is not safe to change from several threads; make one with <see cref="Pl0Script.NewRun"/> for each. It can be started more than once, and
/// each start begins afresh. A null argument throws <see cref="ArgumentNullException"/>.
/// </remarks>
public sealed partial class Pl0Run : HostFunctionBinder<Pl0Run>
{
    private readonly Pl0Script _script;
    private HostFunction?[] _functions;
    private InitialValues _initialValues;
    private Pl0Value[] _input = [];
    private TextReader? _reader;
    private TextWriter? _writer;
    private IScriptIO? _io;
    private IOCallbacks? _callbacks;
    private RunLimits _limits = RunLimits.Default;
    private Engine _engine;

    internal Pl0Run(Pl0Script script) => (_script, _functions) = (script, script.Functions);

    /// <summary>Gives a global its first value. An integer widens to a real. <see cref="Restore"/> ignores it.</summary>
    /// <exception cref="ArgumentException">The script has no such global, or it cannot hold the value.</exception>
    public Pl0Run WithVariable(string name, Pl0Value value)
    {
        Variable global = _script.Exports.Scalar(name);
        _initialValues.Set(global, VariableCells.Encode(global, value));
        return this;
    }

    /// <summary>Gives a global array its first values, which are copied. Any elements after them are zero. <see cref="Restore"/> ignores them.</summary>
    /// <exception cref="ArgumentException">The script has no such array, or it cannot hold the values.</exception>
    public Pl0Run WithVariable(string name, ReadOnlySpan<long> values) => WithArray(name, values);

    /// <inheritdoc cref="WithVariable(string, ReadOnlySpan{long})"/>
    public Pl0Run WithVariable(string name, ReadOnlySpan<double> values) => WithArray(name, values);

    /// <inheritdoc cref="WithVariable(string, ReadOnlySpan{long})"/>
    public Pl0Run WithVariable(string name, ReadOnlySpan<bool> values) => WithArray(name, values);

    /// <summary>Gives the values for the script to read, which are copied. When they run out, a run faults and a session waits for more.</summary>
    public Pl0Run WithInput(params ReadOnlySpan<Pl0Value> values)
    {
        _input = values.ToArray();
        return this;
    }

    /// <inheritdoc cref="WithInput(ReadOnlySpan{Pl0Value})"/>
    public Pl0Run WithInput(IEnumerable<long> values) => WithInput([.. values.Select(value => new Pl0Value(value))]);

    /// <inheritdoc cref="WithInput(ReadOnlySpan{Pl0Value})"/>
    public Pl0Run WithInput(IEnumerable<double> values) => WithInput([.. values.Select(value => new Pl0Value(value))]);

    /// <summary>Reads input as text: values set apart by white space. The reader is read synchronously, and is not disposed.</summary>
    /// <remarks>A <see cref="TimeoutException"/> from it is a <see cref="FaultKind.Timeout"/>.</remarks>
    public Pl0Run WithInput(TextReader reader) => Set(ref _reader, NotNull(reader));

    /// <summary>Writes output to a writer instead of collecting it. The writer is flushed before a read and when the run stops, and is not disposed.</summary>
    public Pl0Run WithOutput(TextWriter writer) => Set(ref _writer, NotNull(writer));

    /// <summary>Replaces <see cref="RunLimits.Default"/>.</summary>
    public Pl0Run WithLimits(RunLimits limits) => Set(ref _limits, NotNull(limits));

    /// <summary>Chooses the engine. The default is <see cref="Engine.Auto"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such engine.</exception>
    public Pl0Run WithEngine(Engine engine) =>
        engine is >= Engine.Auto and <= Engine.Compiled ? Set(ref _engine, engine) : throw new ArgumentOutOfRangeException(nameof(engine));

    /// <summary>Runs the script to its end, on this thread.</summary>
    /// <exception cref="Pl0RuntimeException">The script faulted.</exception>
    /// <inheritdoc cref="TryRun" path="/exception"/>
    public RunResult Run(CancellationToken cancellationToken = default) => TryRun(cancellationToken).ThrowIfFaulted();

    /// <summary>Runs the script to its end, on this thread, and gives any fault in the result.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    /// <exception cref="InvalidOperationException">A host function of a loaded image is not bound.</exception>
    public RunResult TryRun(CancellationToken cancellationToken = default)
    {
        Driver driver = Begin();
        driver.RunToEnd(cancellationToken);
        return new RunResult(driver);
    }

    /// <summary>Runs the script to its end, and holds no thread while it awaits a hook. It computes on this thread until the first wait.</summary>
    /// <inheritdoc cref="Run" path="/exception"/>
    public async Task<RunResult> RunAsync(CancellationToken cancellationToken = default) =>
        (await TryRunAsync(cancellationToken).ConfigureAwait(false)).ThrowIfFaulted();

    /// <summary>Does what <see cref="RunAsync"/> does, but gives any fault in the result.</summary>
    /// <inheritdoc cref="TryRun" path="/exception"/>
    public async Task<RunResult> TryRunAsync(CancellationToken cancellationToken = default)
    {
        Driver driver = Begin();
        await driver.RunToEndAsync(cancellationToken).ConfigureAwait(false);
        return new RunResult(driver);
    }

    /// <summary>Makes a session that is paused before the first instruction.</summary>
    /// <exception cref="InvalidOperationException">A host function of a loaded image is not bound.</exception>
    public Pl0Session Start() => new(Begin());

    /// <summary>
    /// Makes a session from what <see cref="Pl0Session.Save"/> gave, with this run's hooks, limits and engine. Globals keep their saved values:
    /// what was given to <c>WithVariable</c> is ignored, and a warning is logged, so use the session's <c>SetVariable</c> to change one.
    /// Values given to <c>WithInput</c> are read after those that were saved unread.
    /// </summary>
    /// <exception cref="Pl0LoadException">
    /// The bytes are no saved run, are damaged, come from a newer release or another script, hold an impossible state, or need more than the limits allow.
    /// </exception>
    /// <exception cref="InvalidOperationException">A host function of a loaded image is not bound.</exception>
    public Pl0Session Restore(ReadOnlySpan<byte> saved)
    {
        Driver driver = NewDriver();
        SavedRunFormat.Read(saved, _script.Fingerprint, driver.State, driver.Hooks.DefaultIO);
        driver.Provide(_input);
        if (_script.Observer is { } observer)
        {
            foreach (Variable global in _script.Verified.Main.Declaration.Variables.Where(_initialValues.Has))
                observer.FirstValueIgnored(_script, global.Name);
        }

        return new Pl0Session(driver);
    }

    private protected override Pl0Run Bind(HostFunction function) => Set(ref _functions, _script.Rebind(_functions, function));

    private Driver NewDriver()
    {
        for (int i = 0; i < _functions.Length; i++)
        {
            if (_functions[i] is null && _script.Verified.Program.Imports[i] is var import)
                throw new InvalidOperationException($"The script needs the host function {import.Name}{import.Signature}; bind it with WithFunction.");
        }

        var state = new MachineState(_script.Verified, _limits);
        var defaultIO = new DefaultIO(_reader, _writer, _limits.MaxOutputBytes) { ShouldReadAgain = _callbacks?.InvalidInput };
        return new Driver(_script, _engine, new Hooks(state, _functions, defaultIO, _io, _callbacks));
    }

    private Driver Begin()
    {
        Driver driver = NewDriver();
        driver.Provide(_input);

        // If the globals do not fit, the main block's INT reports it.
        if (driver.State.TryReserve(Frame.MainBase + _script.Verified.Main.Extent))
            _initialValues.ApplyTo(driver.State.Cells[Frame.MainBase..]);
        return driver;
    }

    private Pl0Run WithArray<T>(string name, ReadOnlySpan<T> values)
    {
        Variable global = _script.Exports.Array(name);
        _initialValues.Set(global, VariableCells.Encode(global, values));
        return this;
    }

    private Pl0Run Set<T>(ref T setting, T value)
    {
        setting = value;
        return this;
    }

    internal static T NotNull<T>(T value, [CallerArgumentExpression(nameof(value))] string? name = null)
        where T : class => value ?? throw new ArgumentNullException(name);
}
