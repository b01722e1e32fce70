using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Emits the loads, stores and addresses of variables and of the elements of arrays.</summary>
internal sealed class PlaceEmitter(Emitter emitter, BoundProgram program, CodeBuffer code)
{
    /// <summary>The offset of a statement's first hidden cell in the current frame.</summary>
    public int HiddenCellOf(SyntaxNode statement) => emitter.CurrentRoutine.Frame.OffsetOf(program.HiddenCellOf(statement));

    /// <summary>Emits <c>LOD</c>, <c>STO</c> or <c>LDA</c>, with the number of static links that lead to the variable's frame.</summary>
    public void EmitAccess(Operation operation, VariableSymbol variable, TextSpan span) =>
        code.Emit(operation, emitter.CurrentRoutine.BodyLevel - variable.Level, variable.Offset, span);

    public void EmitLoad(SyntaxNode name, VariableSymbol variable)
    {
        EmitAccess(Operation.Load, variable, name.Span);
        if (variable.IsReference)
            code.Emit(Operation.LoadIndirect, name.Span);
        else if (variable.IsHeldAsReal && program.TypeOf(name) == TypeSymbol.Integer)
            code.Emit(Operator.ToInteger, name.Span);
    }

    public void EmitAddress(SyntaxNode place)
    {
        if (place.Kind == SyntaxKind.Name)
        {
            VariableSymbol variable = VariableOf(place);
            EmitAccess(variable.IsReference ? Operation.Load : Operation.LoadAddress, variable, place.Span);
            return;
        }

        var element = new ElementSyntax(place);
        VariableSymbol array = VariableOf(element.Array);
        EmitAccess(Operation.LoadAddress, array, element.Array.Span);
        emitter.Expressions.EmitValue(element.Index);
        code.Emit(Operation.Index, array.Length, element.Index.Span);
    }

    /// <summary>The first half of a store, which comes before the value: the address, where the store needs one.</summary>
    public void BeginStore(SyntaxNode target)
    {
        if (IsIndirect(target))
            EmitAddress(target);
    }

    public void EndStore(SyntaxNode target) => EndStore(target, program.TypeOf(target));

    public void EndStore(SyntaxNode target, TypeSymbol type)
    {
        if (IsIndirect(target))
        {
            code.Emit(Operation.StoreIndirect, target.Span);
            return;
        }

        VariableSymbol variable = VariableOf(target);
        if (variable.IsHeldAsReal && type == TypeSymbol.Integer)
            code.Emit(Operator.ToExactReal, target.Span);
        EmitAccess(Operation.Store, variable, target.Span);
    }

    public void EmitIncrement(IncrementSyntax increment, bool givesValue) =>
        EmitStep(increment.Target, increment.CountsDown, givesValue, increment.Operator);

    /// <summary>Adds 1 to a place or takes 1 from it, and leaves the new value on the stack if it is wanted.</summary>
    public void EmitStep(SyntaxNode target, bool countsDown, bool givesValue, TextSpan at)
    {
        if (target.Kind == SyntaxKind.Element)
        {
            // The index is evaluated once.
            EmitAddress(target);
            if (givesValue)
                code.Emit(Operation.Duplicate, at);
            code.Emit(Operation.Duplicate, at);
            code.Emit(Operation.LoadIndirect, target.Span);
        }
        else
        {
            BeginStore(target);
            EmitLoad(target, VariableOf(target));
        }

        TypeSymbol type = program.TypeOf(target);
        bool isReal = type == TypeSymbol.Real;
        emitter.Expressions.EmitConstant(isReal ? Arithmetic.Cell(1.0) : 1, type, at);
        if (countsDown)
            code.Emit(isReal ? Operator.SubtractReal : Operator.Subtract, at);
        else
            code.Emit(isReal ? Operator.AddReal : Operator.Add, at);
        EndStore(target);

        if (givesValue && target.Kind == SyntaxKind.Element)
            code.Emit(Operation.LoadIndirect, target.Span);
        else if (givesValue)
            EmitLoad(target, VariableOf(target));
    }

    private bool IsIndirect(SyntaxNode target) => target.Kind == SyntaxKind.Element || VariableOf(target).IsReference;

    private VariableSymbol VariableOf(SyntaxNode name) => (VariableSymbol)program.SymbolOf(name)!;
}
