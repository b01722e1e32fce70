using Pl0.Machine;

namespace Pl0.CodeGen;

/// <summary>Turns a bound program that has no errors into p-code.</summary>
/// <remarks>
/// Nothing is optimised here: for classic PL/0 the code is the textbook's, instruction for instruction. The work is done by
/// parts with one job each, which reach one another through this class. Start at <see cref="RoutineEmitter"/>.
/// </remarks>
internal sealed class Emitter
{
    private Emitter(BoundProgram program, CodeBuffer code)
    {
        CurrentRoutine = program.Main;
        Routines = new RoutineEmitter(this, program, code);
        Statements = new StatementEmitter(this, program, code);
        Loops = new LoopEmitter(this, code);
        InputOutput = new InputOutputEmitter(this, program, code);
        Expressions = new ExpressionEmitter(this, program, code);
        Conditions = new ConditionEmitter(this, program, code);
        Places = new PlaceEmitter(this, program, code);
        Calls = new CallEmitter(this, program, code);
    }

    /// <summary>The routine whose body is being emitted.</summary>
    public RoutineSymbol CurrentRoutine { get; set; }

    public ProgramTables Tables { get; } = new();

    public RoutineEmitter Routines { get; }

    public StatementEmitter Statements { get; }

    public LoopEmitter Loops { get; }

    public InputOutputEmitter InputOutput { get; }

    public ExpressionEmitter Expressions { get; }

    public ConditionEmitter Conditions { get; }

    public PlaceEmitter Places { get; }

    public CallEmitter Calls { get; }

    public static PCodeProgram Emit(BoundProgram program)
    {
        // Few nodes take more than one instruction, and many take none.
        var code = new CodeBuffer(program.Tree.NodeCount + 4);
        var emitter = new Emitter(program, code);
        emitter.Routines.EmitProgram();
        return emitter.Tables.ToProgram(program, code);
    }
}
