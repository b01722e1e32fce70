using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Emits calls: the arguments in order, and then the instruction whose result takes their place.</summary>
internal sealed class CallEmitter(Emitter emitter, BoundProgram program, CodeBuffer code)
{
    /// <summary>Emits a call whose result, if there is one, is dropped.</summary>
    public void EmitStatement(CallSyntax call)
    {
        EmitCall(call);
        if (CalleeOf(call.Name).Type != TypeSymbol.None)
            code.Emit(Operation.Pop, call.Name.Span);
    }

    public void EmitCall(CallSyntax call)
    {
        Parameter[] parameters = CalleeOf(call.Name).Parameters;
        int position = 0;
        foreach (SyntaxNode argument in call.Arguments)
        {
            if (parameters[position++].IsReference)
                emitter.Places.EmitAddress(argument);
            else
                emitter.Expressions.EmitValue(argument);
        }

        EmitInvocation(call.Name);
    }

    /// <summary>Calls what a name means, with the arguments that are on the stack.</summary>
    public void EmitInvocation(SyntaxNode name)
    {
        switch (CalleeOf(name))
        {
            case RoutineSymbol routine:
                int levelsUp = emitter.CurrentRoutine.BodyLevel - routine.Level;
                code.Emit(Operation.Call, levelsUp, RoutineEmitter.EntryOf(routine), name.Span);
                break;
            case HostFunctionSymbol function:
                code.Emit(Operation.CallHost, emitter.Tables.NumberOfImport(function.Import), name.Span);
                break;
        }
    }

    private CallableSymbol CalleeOf(SyntaxNode name) => (CallableSymbol)program.SymbolOf(name)!;
}
