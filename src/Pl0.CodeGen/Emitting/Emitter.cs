using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Turns a bound program that has no errors into p-code. This layer is for blocks and the program's tables.</summary>
/// <remarks>Nothing is optimised here: for classic PL/0 the code is the textbook's, instruction for instruction.</remarks>
internal sealed class Emitter : StatementEmitter
{
    private Emitter(BoundProgram program)
        : base(program)
    {
    }

    public static PCodeProgram Emit(BoundProgram program)
    {
        var emitter = new Emitter(program);
        emitter.EmitRoutine(program.Routines[0]);
        (Instruction[] code, CodeSpan[] spans) = emitter.Code.Finish();

        var routines = new Routine[program.Routines.Count];
        for (int i = 0; i < routines.Length; i++)
            routines[i] = Describe(program.Routines[i]);
        return new PCodeProgram
        {
            Code = code,
            Routines = routines,
            Strings = emitter.Strings,
            Reals = emitter.Reals,
            Imports = emitter.Imports,
            Map = new SourceMap(program.Tree.Source.Name, program.Tree.Source.LineStarts, spans),
        };
    }

    // A block is a jump over its routines, INT, its statements, and a return.
    private void EmitRoutine(RoutineSymbol routine)
    {
        DeepStack.Check();
        TextSpan heading = routine.Parent is null ? HeadingOfMain(routine) : routine.Span;
        Label body = Code.NewLabel();
        routine.Entry = Code.Count;
        Code.Place(EntryOf(routine));
        Code.Emit(Operation.Jump, body, heading);
        foreach (Symbol member in routine.Members)
        {
            if (member is RoutineSymbol inner)
                EmitRoutine(inner);
        }

        Routine = routine;
        Code.Place(body);
        Code.Emit(Operation.Reserve, routine.Frame.Size, heading);
        EmitParameterConversions();
        foreach (SyntaxNode item in routine.Block.First.AndRest)
        {
            if (!IsDeclaration(item))
                EmitStatement(item);
            else if (item.Kind == SyntaxKind.Variable && item.First.Kind == SyntaxKind.Name && item.First.Next.Exists)
                EmitAssignment(item.First, item.First.Next);
        }

        EmitLeave(routine.Block.LastSymbol(1));
    }

    /// <summary>An integer arrives as an integer, even in a parameter whose type the routine goes on to change.</summary>
    private void EmitParameterConversions()
    {
        for (int i = 0; i < Routine.Parameters.Length; i++)
        {
            if (Routine.Members[i] is VariableSymbol { IsHeldAsReal: true } parameter && Routine.Parameters[i].Type == DataType.Integer)
            {
                EmitAccess(Operation.Load, parameter, parameter.Span);
                Code.Emit(Operator.ToExactReal, parameter.Span);
                EmitAccess(Operation.Store, parameter, parameter.Span);
            }
        }
    }

    /// <summary>The main block has no name. If its frame does not fit in memory, its largest array is to blame; otherwise it starts at its statements.</summary>
    private static TextSpan HeadingOfMain(RoutineSymbol main)
    {
        VariableSymbol? largest = null;
        foreach (Symbol member in main.Members)
        {
            if (member is VariableSymbol variable && variable.Length > (largest?.Length ?? 0))
                largest = variable;
        }

        SyntaxNode first = main.Block.First;
        while (first.Exists && IsDeclaration(first))
            first = first.Next;
        return largest?.Span ?? (first.Exists ? first : main.Block).FirstWord;
    }

    private static bool IsDeclaration(SyntaxNode item) => item.Kind is >= SyntaxKind.Constant and <= SyntaxKind.Function;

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
            {
                bool isHeldAsReal = variable.IsHeldAsReal && variable.Type == ValueKind.Integer;
                variables[count++] = new Variable(variable.Name, variable.Type.ToDataType().GetValueOrDefault(), variable.Offset, variable.Length, isHeldAsReal);
            }
        }

        DataType? result = routine.Type.ToDataType();
        Signature signature = result is null && routine.Parameters.Length == 0 ? Signature.Empty : new Signature(routine.Parameters, result);
        return new Routine(routine.Name, routine.Entry.GetValueOrDefault(), routine.Parent?.Index ?? -1, signature, variables);
    }
}
