namespace Pl0.Machine;

/// <summary>Finds what a host names as a PL/0 program would: by the exact name, or else ignoring case if only one fits.</summary>
internal sealed class NameTable<T>
    where T : class
{
    private readonly Dictionary<string, T> _exact = new(StringComparer.Ordinal);
    private readonly Dictionary<string, T?> _anyCase = new(StringComparer.OrdinalIgnoreCase);

    public NameTable(IEnumerable<T> items, Func<T, string> nameOf)
    {
        foreach (T item in items)
        {
            string name = nameOf(item);
            _exact[name] = item;
            _anyCase[name] = _anyCase.ContainsKey(name) ? null : item;
        }
    }

    public T? Find(string name) => _exact.TryGetValue(name, out T? item) || _anyCase.TryGetValue(name, out item) ? item : null;
}

/// <summary>What a host can name in a program: its global variables and its top-level routines.</summary>
internal sealed class Exports(VerifiedProgram program)
{
    private readonly NameTable<Variable> _scalars = new(program.Main.Declaration.Variables.Where(v => !v.IsArray), v => v.Name);
    private readonly NameTable<Variable> _arrays = new(program.Main.Declaration.Variables.Where(v => v.IsArray), v => v.Name);
    private readonly NameTable<RoutineLayout> _routines = new(program.Routines.Where(r => r.Depth == 1), r => r.Declaration.Name);

    public Variable Scalar(string name) => _scalars.Find(name) ?? throw Missing(name, "variable", _arrays.Find(name) is null ? "" : "; it is an array");

    public Variable Array(string name) => _arrays.Find(name) ?? throw Missing(name, "array", _scalars.Find(name) is null ? "" : "; it is a single value");

    public RoutineLayout Routine(string name) => FindRoutine(name) ?? throw Missing(name, "routine", "");

    public RoutineLayout? FindRoutine(string name) => _routines.Find(name);

    private static ArgumentException Missing(string name, string kind, string hint) =>
        new($"The script has no top-level {kind} named '{name}'{hint}.", nameof(name));
}
