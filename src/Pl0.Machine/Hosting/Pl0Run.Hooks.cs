using System.Runtime.CompilerServices;
using Pl0.Machine;

namespace Pl0;

// The hooks for input and output.
//
// C# lets a lambda that gives a task pass for an Action, which drops the task, so each output hook has an overload for
// every kind of task. They are generic so that they take only what is known to give one: nothing can be inferred from
// null or from a lambda that only throws, and 'dynamic' meets no constraint. Those calls bind to the Action, in every
// version of C#. An async lambda infers Task, so it never fits the overload for ValueTask, which is the one struct that
// is IEquatable<ValueTask>. That overload's 'in' only gives it a signature of its own, as a constraint does not.
public sealed partial class Pl0Run
{
    internal IOCallbacks Callbacks => _callbacks ?? new IOCallbacks();

    /// <summary>Sends all input and output through the host's own IO, except what has an <c>On…</c> hook.</summary>
    /// <exception cref="ArgumentException">One of its methods is <c>async void</c>.</exception>
    public Pl0Run WithIO(IScriptIO io)
    {
        if (NotNull(io).GetType() != _script.CheckedIO)
        {
            AsyncVoid.RefuseMethodsOf(io);
            _script.CheckedIO = io.GetType();
        }

        return Set(ref _io, io);
    }

    /// <summary>Asks a hook for each integer that the script reads: <c>OPR 0 16</c>.</summary>
    [OverloadResolutionPriority(1)] // A lambda that only throws fits both overloads.
    public Pl0Run OnRead(Func<long> hook) => With(Callbacks with { Read = NotNull(hook), AsyncRead = null });

    /// <summary>Awaits a hook for each integer that the script reads. It needs <see cref="RunAsync"/> or a session.</summary>
    public Pl0Run OnRead(Func<Task<long>> hook) => With(Callbacks with { AsyncRead = Reader(hook) });

    /// <summary>Asks a hook for each real that the script reads.</summary>
    public Pl0Run OnReadReal(Func<double> hook) => With(Callbacks with { ReadReal = NotNull(hook), AsyncReadReal = null });

    /// <summary>Asks a hook for each bool that the script reads.</summary>
    public Pl0Run OnReadBoolean(Func<bool> hook) =>
        With(Callbacks with { ReadBoolean = NotNull(hook), AsyncReadBoolean = null });

    /// <summary>Lets a person correct a mistyped value in the text of <see cref="WithInput(TextReader)"/>.</summary>
    /// <param name="shouldReadAgain">
    /// Gets what is wrong with the value. If it gives true the next value is read in its place, and otherwise the run faults.
    /// </param>
    public Pl0Run OnInvalidInput(Func<string, bool> shouldReadAgain) => With(Callbacks with { InvalidInput = NotNull(shouldReadAgain) });

    /// <summary>Hands a hook each integer that the script writes, <c>OPR 0 14</c>, in place of the text output.</summary>
    /// <exception cref="ArgumentException">The hook is <c>async void</c>.</exception>
    public Pl0Run OnWrite(Action<long> hook) =>
        With(Callbacks with { Write = AsyncVoid.Refuse(hook), AsyncWrite = null });

    /// <summary>Awaits a hook for each integer that the script writes. It needs <see cref="RunAsync"/> or a session.</summary>
    [OverloadResolutionPriority(1)] // An async lambda with a value also fits ValueTask<TResult>.
    public Pl0Run OnWrite(Func<long, Task> hook) =>
        With(Callbacks with { AsyncWrite = HostFunction.OfFunc(nameof(OnWrite), hook, [DataType.Integer], a => hook(a[0])) });

    /// <summary>Awaits a hook that gives a <see cref="ValueTask"/>, for each integer that the script writes.</summary>
    /// <remarks>
    /// <see cref="Run"/> and <c>Call</c> never wait: there a task that has not finished when the hook returns is a
    /// <see cref="FaultKind.HostError"/>.
    /// </remarks>
    public Pl0Run OnWrite<TValueTask>(in Func<long, TValueTask> hook)
        where TValueTask : struct, IEquatable<ValueTask> => With(Callbacks with { AsyncWrite = Writer(hook) });

    /// <inheritdoc cref="OnWrite{TValueTask}(in Func{long, TValueTask})"/>
    public Pl0Run OnWrite<TResult>(Func<long, ValueTask<TResult>> hook) =>
        With(Callbacks with { AsyncWrite = Writer(WithoutResult(hook)) });

    /// <summary>Hands a hook each real that the script writes, in place of the text output.</summary>
    /// <exception cref="ArgumentException">The hook is <c>async void</c>.</exception>
    public Pl0Run OnWriteReal(Action<double> hook) =>
        With(Callbacks with { WriteReal = AsyncVoid.Refuse(hook), AsyncWriteReal = null });

    /// <summary>Awaits a hook for each real that the script writes.</summary>
    /// <inheritdoc cref="OnWrite{TValueTask}(in Func{long, TValueTask})" path="/remarks"/>
    public Pl0Run OnWriteReal<TTask>(Func<double, TTask> hook)
        where TTask : Task? => With(Callbacks with { AsyncWriteReal = Writer(hook) });

    /// <summary>Awaits a hook that gives a <see cref="ValueTask"/>, for each real that the script writes.</summary>
    /// <inheritdoc cref="OnWrite{TValueTask}(in Func{long, TValueTask})" path="/remarks"/>
    public Pl0Run OnWriteReal<TValueTask>(in Func<double, TValueTask> hook)
        where TValueTask : struct, IEquatable<ValueTask> => With(Callbacks with { AsyncWriteReal = Writer(hook) });

    /// <inheritdoc cref="OnWriteReal{TValueTask}(in Func{double, TValueTask})"/>
    public Pl0Run OnWriteReal<TResult>(Func<double, ValueTask<TResult>> hook) =>
        With(Callbacks with { AsyncWriteReal = Writer(WithoutResult(hook)) });

    /// <summary>Hands a hook each bool that the script writes, in place of the text output.</summary>
    /// <exception cref="ArgumentException">The hook is <c>async void</c>.</exception>
    public Pl0Run OnWriteBoolean(Action<bool> hook) =>
        With(Callbacks with { WriteBoolean = AsyncVoid.Refuse(hook), AsyncWriteBoolean = null });

    /// <summary>Awaits a hook for each bool that the script writes.</summary>
    /// <inheritdoc cref="OnWrite{TValueTask}(in Func{long, TValueTask})" path="/remarks"/>
    public Pl0Run OnWriteBoolean<TTask>(Func<bool, TTask> hook)
        where TTask : Task? => With(Callbacks with { AsyncWriteBoolean = Writer(hook) });

    /// <summary>Awaits a hook that gives a <see cref="ValueTask"/>, for each bool that the script writes.</summary>
    /// <inheritdoc cref="OnWrite{TValueTask}(in Func{long, TValueTask})" path="/remarks"/>
    public Pl0Run OnWriteBoolean<TValueTask>(in Func<bool, TValueTask> hook)
        where TValueTask : struct, IEquatable<ValueTask> => With(Callbacks with { AsyncWriteBoolean = Writer(hook) });

    /// <inheritdoc cref="OnWriteBoolean{TValueTask}(in Func{bool, TValueTask})"/>
    public Pl0Run OnWriteBoolean<TResult>(Func<bool, ValueTask<TResult>> hook) =>
        With(Callbacks with { AsyncWriteBoolean = Writer(WithoutResult(hook)) });

    /// <summary>Hands a hook each string that the script writes, in place of the text output.</summary>
    /// <exception cref="ArgumentException">The hook is <c>async void</c>.</exception>
    public Pl0Run OnWriteText(Action<string> hook) =>
        With(Callbacks with { WriteText = AsyncVoid.Refuse(hook), AsyncWriteText = null });

    /// <summary>Awaits a hook for each string that the script writes.</summary>
    /// <inheritdoc cref="OnWrite{TValueTask}(in Func{long, TValueTask})" path="/remarks"/>
    public Pl0Run OnWriteText<TTask>(Func<string, TTask> hook)
        where TTask : Task? => With(Callbacks with { AsyncWriteText = Writer(hook) });

    /// <summary>Awaits a hook that gives a <see cref="ValueTask"/>, for each string that the script writes.</summary>
    /// <inheritdoc cref="OnWrite{TValueTask}(in Func{long, TValueTask})" path="/remarks"/>
    public Pl0Run OnWriteText<TValueTask>(in Func<string, TValueTask> hook)
        where TValueTask : struct, IEquatable<ValueTask> => With(Callbacks with { AsyncWriteText = Writer(hook) });

    /// <inheritdoc cref="OnWriteText{TValueTask}(in Func{string, TValueTask})"/>
    public Pl0Run OnWriteText<TResult>(Func<string, ValueTask<TResult>> hook) =>
        With(Callbacks with { AsyncWriteText = Writer(WithoutResult(hook)) });

    /// <summary>Calls a hook at each line end, <c>OPR 0 15</c>, in place of the text output.</summary>
    /// <exception cref="ArgumentException">The hook is <c>async void</c>.</exception>
    public Pl0Run OnNewLine(Action hook) =>
        With(Callbacks with { NewLine = AsyncVoid.Refuse(hook), AsyncNewLine = null });

    /// <summary>Awaits a hook at each line end. It needs <see cref="RunAsync"/> or a session.</summary>
    [OverloadResolutionPriority(1)] // An async lambda with a value also fits ValueTask<TResult>.
    public Pl0Run OnNewLine(Func<Task> hook) =>
        With(Callbacks with { AsyncNewLine = HostFunction.OfFunc(nameof(OnNewLine), hook, [], _ => hook()) });

    /// <summary>Awaits a hook that gives a <see cref="ValueTask"/>, at each line end.</summary>
    /// <inheritdoc cref="OnWrite{TValueTask}(in Func{long, TValueTask})" path="/remarks"/>
    public Pl0Run OnNewLine<TValueTask>(in Func<TValueTask> hook)
        where TValueTask : struct, IEquatable<ValueTask> => With(Callbacks with { AsyncNewLine = Writer(hook) });

    /// <inheritdoc cref="OnNewLine{TValueTask}(in Func{TValueTask})"/>
    public Pl0Run OnNewLine<TResult>(Func<ValueTask<TResult>> hook) =>
        With(Callbacks with { AsyncNewLine = Writer(WithoutResult(hook)) });

    internal Pl0Run With(IOCallbacks callbacks) => Set(ref _callbacks, callbacks);

    internal static HostFunction Reader<TTask>(Func<TTask> hook) =>
        HostFunction.OfFunc(nameof(OnRead), NotNull(hook), [], _ => hook());

    private static HostFunction Writer<T, TTask>(Func<T, TTask> hook)
    {
        ArgumentNullException.ThrowIfNull(hook);
        return HostFunction.OfOutput(a => hook(HostTypes.FromCell<T>(a[0])));
    }

    // A string reaches its hook by its number in the program.
    private HostFunction Writer<TTask>(Func<string, TTask> hook)
    {
        ArgumentNullException.ThrowIfNull(hook);
        string[] strings = _script.Verified.Program.Strings;
        return HostFunction.OfOutput(a => hook(strings[a[0]]));
    }

    private static HostFunction Writer<TTask>(Func<TTask> hook)
    {
        ArgumentNullException.ThrowIfNull(hook);
        return HostFunction.OfOutput(_ => hook());
    }

    private static Func<T, ValueTask> WithoutResult<T, TResult>(Func<T, ValueTask<TResult>> hook)
    {
        ArgumentNullException.ThrowIfNull(hook);
        return async value => await hook(value).ConfigureAwait(false);
    }

    private static Func<ValueTask> WithoutResult<TResult>(Func<ValueTask<TResult>> hook)
    {
        ArgumentNullException.ThrowIfNull(hook);
        return async () => await hook().ConfigureAwait(false);
    }
}
