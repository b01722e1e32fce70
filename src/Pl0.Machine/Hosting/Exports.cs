namespace Pl0.Machine;

/// <summary>What a host can name in a program: its global variables and its top-level routines. Each table is made on first use.</summary>
internal sealed class Exports(VerifiedProgram program)
{
    private NameLookup<Variable> Scalars => field ??= new(program.Main.Declaration.Variables, v => v.IsArray ? null : v.Name);

    private NameLookup<Variable> Arrays => field ??= new(program.Main.Declaration.Variables, v => v.IsArray ? v.Name : null);

    private NameLookup<RoutineLayout> Routines => field ??= new(program.Routines, r => r.Depth == 1 ? r.Declaration.Name : null);

    public Variable Scalar(string name) => Scalars.Find(name) ?? throw Missing(name, "variable", Arrays.Find(name) is null ? "" : "; it is an array");

    public Variable Array(string name) => Arrays.Find(name) ?? throw Missing(name, "array", Scalars.Find(name) is null ? "" : "; it is a single value");

    public RoutineLayout Routine(string name) => FindRoutine(name) ?? throw Missing(name, "routine", "");

    public RoutineLayout? FindRoutine(string name) => Routines.Find(name);

    private static ArgumentException Missing(string name, string kind, string hint) =>
        new($"The script has no top-level {kind} named '{name}'{hint}.", nameof(name));
}
