using Pl0.Machine;

namespace Pl0.CodeGen;

/// <summary>What a program holds beside its instructions: the constants and imports that they name, and its routines.</summary>
internal sealed class ProgramTables
{
    private Pool<string> _strings;
    private Pool<long> _reals;
    private Pool<HostImport> _imports;

    public int NumberOfString(string text) => _strings.NumberOf(text);

    /// <summary>A real is known by its bits, which keeps 0.0 and -0.0 apart.</summary>
    public int NumberOfReal(long cell) => _reals.NumberOf(cell);

    public int NumberOfImport(HostImport import) => _imports.NumberOf(import);

    public PCodeProgram ToProgram(BoundProgram program, CodeBuffer code)
    {
        (Instruction[] instructions, CodeSpan[] spans) = code.Finish();
        var routines = new Routine[program.Routines.Count];
        for (int i = 0; i < routines.Length; i++)
            routines[i] = Describe(program.Routines[i]);
        return new PCodeProgram
        {
            Code = instructions,
            Routines = routines,
            Strings = _strings.ToArray(),
            Reals = Array.ConvertAll(_reals.ToArray(), Arithmetic.Real),
            Imports = _imports.ToArray(),
            Map = new SourceMap(program.Tree.Source.Name, program.Tree.Source.LineStarts, spans),
        };
    }

    private static Routine Describe(RoutineSymbol routine)
    {
        int count = 0;
        foreach (Symbol member in routine.Members)
            count += member is VariableSymbol ? 1 : 0;

        var variables = new Variable[count];
        count = 0;
        foreach (Symbol member in routine.Members)
        {
            if (member is VariableSymbol variable)
                variables[count++] = Describe(variable);
        }

        DataType? result = routine.Type.DataType;
        Signature signature = result is null && routine.Parameters.Length == 0
            ? Signature.Empty
            : new Signature(routine.Parameters, result);
        return new Routine(routine.Name, routine.Entry.GetValueOrDefault(), routine.Parent?.Index ?? -1, signature, variables);
    }

    private static Variable Describe(VariableSymbol variable)
    {
        bool isHeldAsReal = variable.IsHeldAsReal && variable.Type == TypeSymbol.Integer;
        return new Variable(variable.Name, variable.Type.DataType.GetValueOrDefault(), variable.Offset, variable.Length, isHeldAsReal);
    }
}
