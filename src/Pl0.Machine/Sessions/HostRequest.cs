using Pl0.Machine;

namespace Pl0;

/// <summary>
/// What a session has asked of the host, and waits for. Immutable: it stays readable after it has been answered.
/// </summary>
public sealed class HostRequest
{
    private readonly HostImport _import;
    private readonly HostValue[] _arguments;
    private readonly HostDeclarations _host;

    internal HostRequest(Hooks hooks)
    {
        MachineState state = hooks.State;
        (Id, _import, _host) = (state.Request, ImportAt(state), hooks.Linkage.Host);
        Parameter[] parameters = _import.Signature.Parameters;
        _arguments = parameters.Length == 0 ? [] : new HostValue[parameters.Length];
        for (int i = 0; i < parameters.Length; i++)
            _arguments[i] = HostValue.FromCell(hooks, parameters[i].Type, state[state.T + 1 - parameters.Length + i]);
    }

    /// <summary>The name that it was declared with.</summary>
    public string Name => _import.Name;

    /// <summary>
    /// Its number among the session's requests, from 1. Saving, adopting and interrupting the session do not change it.
    /// </summary>
    public long Id { get; }

    /// <summary>An argument, from 0, as its own type, as a wider number, or as <see cref="object"/>.</summary>
    /// <exception cref="ArgumentException">There is no such argument, or it has another type.</exception>
    public T GetArgument<T>(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)_arguments.Length, nameof(index));
        TypeRules.RequireReadable<T>(_import.Signature.Parameters[index].Type, _host, Name);
        return _arguments[index].To<T>();
    }

    /// <summary>The call, such as <c>ask('Need help?')</c>.</summary>
    public override string ToString() => $"{Name}({string.Join(", ", _arguments)})";

    /// <summary>Ends the wait of a run that stands at this request, as if a host function had given the answer.</summary>
    internal void Answer(Hooks hooks, HostValue? answer)
    {
        MachineState state = hooks.State;
        if (state.Halt != Halt.WaitingForHost || state.Request != Id || ImportAt(state).Name != Name)
            throw new InvalidOperationException(
                FormattableString.Invariant($"The session is not waiting for request {Id}, {this}."));

        Signature signature = ImportAt(state).Signature;
        if (answer.HasValue != signature.Result.HasValue)
            throw new ArgumentException(
                answer is null ? $"'{Name}' needs an answer of type {signature.Result}." : $"'{Name}' takes no answer.");

        int first = state.T + 1 - signature.Parameters.Length;
        if (answer is { } value)
            state[first] = value.Fit(signature.Result.GetValueOrDefault(), hooks.Linkage.Host, Name).ToCell(state);
        (state.T, state.Halt) = (first - 1 + signature.ResultCells, Halt.None);
        state.Steps += StepCost.OfHook(state.Program.Program, state.Program.Code[state.P++]);
    }

    private static HostImport ImportAt(MachineState state) =>
        state.Program.Program.Imports[state.Program.Code[state.P].Argument];
}
