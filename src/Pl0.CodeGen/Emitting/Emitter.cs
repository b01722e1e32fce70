using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Turns a bound program that has no errors into p-code.</summary>
/// <remarks>
/// Nothing is optimised here: for classic PL/0 the code is the textbook's, instruction for instruction. Like the
/// binder, it is made of parts that reach one another through this class. Start reading at
/// <see cref="RoutineEmitter"/>.
/// </remarks>
internal sealed class Emitter
{
    private readonly BoundProgram _program;
    private readonly CodeBuffer _code;

    // Few nodes take more than one instruction, and many take none.
    private Emitter(BoundProgram program) =>
        (_program, _code, CurrentRoutine) = (program, new CodeBuffer(program.Tree.NodeCount + 4), program.Main);

    /// <summary>The routine whose body is being emitted.</summary>
    public RoutineSymbol CurrentRoutine { get; set; }

    public ProgramTables Tables => field ??= new(_program);

    public RoutineEmitter Routines => new(this, _program, _code);

    // Statements

    public StatementEmitter Statements => new(this, _program, _code);

    public AssignmentEmitter Assignments => new(this, _program, _code);

    public LoopEmitter Loops => field ??= new(this, _code);

    public ForEmitter CountingLoops => new(this, _program, _code);

    public ForEachEmitter ElementLoops => new(this, _program, _code);

    public CaseEmitter Cases => new(this, _program, _code);

    public InputOutputEmitter InputOutput => new(this, _program, _code);

    // Expressions

    public ExpressionEmitter Expressions => new(this, _program, _code);

    public ConditionEmitter Conditions => new(this, _program, _code);

    public PlaceEmitter Places => new(this, _program, _code);

    public CallEmitter Calls => new(this, _program, _code);

    public static PCodeProgram Emit(BoundProgram program)
    {
        var emitter = new Emitter(program);
        emitter.Routines.EmitProgram();
        return emitter.Tables.ToProgram(emitter._code);
    }

    /// <summary>The offset in the current frame of the first hidden cell that the binder lent to a node.</summary>
    public int HiddenCellOf(SyntaxNode node) => CurrentRoutine.Frame.OffsetOf(_program.HiddenCellOf(node));
}
