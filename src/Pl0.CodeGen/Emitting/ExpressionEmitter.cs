using System.Diagnostics;
using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>The lowest layer of the emitter: values, variables, calls and conditions.</summary>
internal abstract class ExpressionEmitter
{
    private Pool<long> _reals;
    private Pool<HostImport> _imports;

    protected ExpressionEmitter(BoundProgram program)
    {
        // Few nodes take more than one instruction, and many take none.
        (Program, Code, Routine) = (program, new CodeBuffer(program.Tree.NodeCount + 4), program.Routines[0]);

        // The first labels are the entries of the routines.
        for (int i = 0; i < program.Routines.Count; i++)
            Code.NewLabel();
    }

    protected BoundProgram Program { get; }

    protected CodeBuffer Code { get; }

    /// <summary>The routine whose body is being emitted.</summary>
    protected RoutineSymbol Routine { get; set; }

    protected double[] Reals => Array.ConvertAll(_reals.ToArray(), Arithmetic.Real);

    protected HostImport[] Imports => _imports.ToArray();

    protected static Label EntryOf(RoutineSymbol routine) => new(routine.Index);

    /// <summary>Leaves the value of an expression on the stack.</summary>
    protected void EmitValue(SyntaxNode node)
    {
        switch (node.Kind)
        {
            case SyntaxKind.Name:
                EmitName(node);
                break;
            case SyntaxKind.Integer:
                Code.Emit(Operation.Literal, node.Number, node.Span);
                break;
            case SyntaxKind.Chain or SyntaxKind.Comparison:
                EmitChain(node);
                break;
            default:
                EmitNested(node);
                break;
        }

        EmitConversion(node);
    }

    /// <summary>Jumps to a label if a condition has a given outcome, and otherwise goes on. The jumps get the span <paramref name="at"/>.</summary>
    protected void EmitBranch(SyntaxNode condition, bool outcome, Label target, TextSpan at)
    {
        if (condition.Kind is SyntaxKind.Parenthesized or SyntaxKind.Not or SyntaxKind.Conjunction or SyntaxKind.Disjunction)
        {
            EmitLogic(condition, outcome, target, at);
            return;
        }

        // The machine jumps only on false, so to jump on true it is given the opposite condition.
        if (!outcome)
        {
            EmitValue(condition);
        }
        else if (condition.Kind == SyntaxKind.Comparison && Program[condition.First.Next].Operator.ComparesIntegers())
        {
            (SyntaxNode left, SyntaxNode relation) = condition;
            EmitValue(left);
            EmitValue(relation.Next);
            Code.Emit(Program[relation].Operator.Negated(), relation.Span);
        }
        else
        {
            EmitValue(condition);
            EmitComparisonWithZero(Operator.Equal, condition.Span);
        }

        Code.Emit(Operation.JumpIfZero, target, at);
    }

    /// <summary>Emits the arguments that follow a name, and the call.</summary>
    protected CallableSymbol EmitCall(SyntaxNode name)
    {
        var callee = (CallableSymbol)Program.SymbolOf(name)!;
        SyntaxNode argument = name.Next;
        foreach (Parameter parameter in callee.Parameters)
        {
            if (parameter.IsReference)
                EmitAddress(argument);
            else
                EmitValue(argument);
            argument = argument.Next;
        }

        if (callee is RoutineSymbol routine)
            Code.Emit(Operation.Call, Routine.BodyLevel - routine.Level, EntryOf(routine), name.Span);
        else
            Code.Emit(Operation.CallHost, _imports.NumberOf(((HostFunctionSymbol)callee).Import), name.Span);
        return callee;
    }

    /// <summary>The first half of a store, which comes before the value: the address, where the store needs one.</summary>
    protected void BeginStore(SyntaxNode target)
    {
        if (IsIndirect(target))
            EmitAddress(target);
    }

    protected void EndStore(SyntaxNode target) => EndStore(target, Program[target].Type);

    protected void EndStore(SyntaxNode target, ValueKind type)
    {
        if (IsIndirect(target))
        {
            Code.Emit(Operation.StoreIndirect, target.Span);
            return;
        }

        VariableSymbol variable = VariableOf(target);
        if (variable.IsHeldAsReal && type == ValueKind.Integer)
            Code.Emit(Operator.ToExactReal, target.Span);
        EmitAccess(Operation.Store, variable, target.Span);
    }

    /// <summary>Adds 1 to a variable or takes 1 from it, and leaves the new value on the stack if it is wanted.</summary>
    protected void EmitStep(SyntaxNode target, bool isUp, bool givesValue, TextSpan at)
    {
        if (target.Kind == SyntaxKind.Element)
        {
            // The index is evaluated once.
            EmitAddress(target);
            if (givesValue)
                Code.Emit(Operation.Duplicate, at);
            Code.Emit(Operation.Duplicate, at);
            Code.Emit(Operation.LoadIndirect, target.Span);
        }
        else
        {
            BeginStore(target);
            EmitName(target);
        }

        bool isReal = Program[target].Type == ValueKind.Real;
        EmitConstant(isReal ? Arithmetic.Cell(1.0) : 1, Program[target].Type, at);
        Code.Emit(isReal ? (isUp ? Operator.AddReal : Operator.SubtractReal) : (isUp ? Operator.Add : Operator.Subtract), at);
        EndStore(target);
        if (givesValue && target.Kind == SyntaxKind.Element)
            Code.Emit(Operation.LoadIndirect, target.Span);
        else if (givesValue)
            EmitName(target);
    }

    protected void EmitConstant(long cell, ValueKind type, TextSpan span)
    {
        if (type == ValueKind.Real)
            Code.Emit(Operation.LoadReal, _reals.NumberOf(cell), span);
        else
            Code.Emit(Operation.Literal, cell, span);
    }

    protected void EmitAccess(Operation operation, VariableSymbol variable, TextSpan span) =>
        Code.Emit(operation, Routine.BodyLevel - variable.Level, variable.Offset, span);

    private void EmitName(SyntaxNode name)
    {
        switch (Program.SymbolOf(name))
        {
            case VariableSymbol variable:
                EmitAccess(Operation.Load, variable, name.Span);
                if (variable.IsReference)
                    Code.Emit(Operation.LoadIndirect, name.Span);
                else if (variable.IsHeldAsReal && Program[name].Type == ValueKind.Integer)
                    Code.Emit(Operator.ToInteger, name.Span);
                break;
            case ConstantSymbol constant:
                EmitConstant(constant.Cell, constant.Type, name.Span);
                break;
            default:
                EmitCall(name);
                break;
        }
    }

    private void EmitChain(SyntaxNode chain)
    {
        EmitValue(chain.First);
        for (SyntaxNode @operator = chain.First.Next; @operator.Exists; @operator = @operator.Next.Next)
        {
            EmitValue(@operator.Next);
            Code.Emit(Program[@operator].Operator, @operator.Span);
            EmitConversion(@operator);
        }
    }

    private void EmitNested(SyntaxNode node)
    {
        DeepStack.Check();
        switch (node.Kind)
        {
            case SyntaxKind.Element:
                EmitAddress(node);
                Code.Emit(Operation.LoadIndirect, node.Span);
                break;
            case SyntaxKind.Call:
                EmitCall(node.First);
                break;
            case SyntaxKind.Real:
                EmitConstant(node.Number, ValueKind.Real, node.Span);
                break;
            case SyntaxKind.True or SyntaxKind.False:
                Code.Emit(Operation.Literal, Arithmetic.Cell(node.Kind == SyntaxKind.True), node.Span);
                break;
            case SyntaxKind.Parenthesized or SyntaxKind.Positive or SyntaxKind.ToInteger or SyntaxKind.ToReal:
                EmitValue(node.First);
                break;
            case SyntaxKind.Negative or SyntaxKind.Complement or SyntaxKind.Odd:
                EmitValue(node.First);
                Code.Emit(Program[node].Operator, node.Kind == SyntaxKind.Odd ? node.FirstWord : node.Span with { Length = 1 });
                break;
            case SyntaxKind.Not:
                EmitValue(node.First);
                EmitComparisonWithZero(Operator.Equal, node.FirstWord);
                break;
            case SyntaxKind.Increment or SyntaxKind.Decrement:
                EmitStep(node.First, node.Kind == SyntaxKind.Increment, givesValue: true, node.LastSymbol(2));
                break;
            default:
                throw new UnreachableException($"{node.Kind} is no value.");
        }
    }

    private void EmitLogic(SyntaxNode condition, bool outcome, Label target, TextSpan at)
    {
        DeepStack.Check();
        if (condition.Kind is SyntaxKind.Parenthesized or SyntaxKind.Not)
        {
            EmitBranch(condition.First, outcome == (condition.Kind == SyntaxKind.Parenthesized), target, at);
            return;
        }

        // One false operand settles an 'and', and one true operand an 'or'. Otherwise the last operand decides.
        bool settling = condition.Kind == SyntaxKind.Disjunction;
        Label after = Code.NewLabel();
        SyntaxNode operand = condition.First;
        for (; operand.Next.Exists; operand = operand.Next)
            EmitBranch(operand, settling, settling == outcome ? target : after, at);
        EmitBranch(operand, outcome, target, at);
        Code.Place(after);
    }

    private void EmitAddress(SyntaxNode target)
    {
        if (target.Kind == SyntaxKind.Name)
        {
            VariableSymbol variable = VariableOf(target);
            EmitAccess(variable.IsReference ? Operation.Load : Operation.LoadAddress, variable, target.Span);
            return;
        }

        (SyntaxNode name, SyntaxNode index) = target;
        VariableSymbol array = VariableOf(name);
        EmitAccess(Operation.LoadAddress, array, name.Span);
        EmitValue(index);
        Code.Emit(Operation.Index, array.Length, index.Span);
    }

    private void EmitConversion(SyntaxNode node)
    {
        Conversion conversion = Program[node].Conversion;
        if (conversion == Conversion.None)
            return;
        if (conversion.HasFlag(Conversion.Negate))
            Code.Emit(Operator.Negate, node.Span);
        if (conversion.HasFlag(Conversion.ToReal))
            Code.Emit(Operator.ToReal, node.Span);
        if (conversion.HasFlag(Conversion.ToInteger))
            Code.Emit(Operator.ToInteger, node.Span);
        if (conversion.HasFlag(Conversion.ToBoolean))
            EmitComparisonWithZero(Operator.NotEqual, node.Span);
    }

    private void EmitComparisonWithZero(Operator relation, TextSpan span)
    {
        Code.Emit(Operation.Literal, 0, span);
        Code.Emit(relation, span);
    }

    private bool IsIndirect(SyntaxNode target) => target.Kind == SyntaxKind.Element || VariableOf(target).IsReference;

    private VariableSymbol VariableOf(SyntaxNode name) => (VariableSymbol)Program.SymbolOf(name)!;
}
