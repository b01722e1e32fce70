using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Binds the simple statements and the choices, and hands every other item of a block to the part that knows it.</summary>
internal sealed class StatementBinder(Binder binder, BoundProgram program, SemanticErrors errors)
{
    /// <summary>Binds a statement, or a declaration.</summary>
    public void Bind(SyntaxNode node)
    {
        switch (node.Kind)
        {
            case SyntaxKind.Constant:
                binder.Declarations.BindConstant(new ConstantSyntax(node));
                break;
            case SyntaxKind.Variable or SyntaxKind.Array:
                binder.Declarations.BindVariable(new VariableSyntax(node));
                break;
            case SyntaxKind.Procedure or SyntaxKind.Function:
                binder.Routines.BindRoutine(new RoutineSyntax(node));
                break;
            case SyntaxKind.Assignment:
                BindAssignment(new AssignmentSyntax(node));
                break;
            case SyntaxKind.Call:
                binder.Calls.BindCall(new CallSyntax(node));
                break;
            case SyntaxKind.Read or SyntaxKind.Write or SyntaxKind.WriteLines:
                binder.InputOutput.Bind(new InputOutputSyntax(node));
                break;
            case SyntaxKind.Increment or SyntaxKind.Decrement:
                binder.Places.BindIncrement(new IncrementSyntax(node));
                break;
            case SyntaxKind.ToInteger or SyntaxKind.ToReal:
                BindRetyping(new UnarySyntax(node));
                break;
            case SyntaxKind.Return or SyntaxKind.Exit:
                binder.Routines.BindReturn(new ReturnSyntax(node));
                break;
            case SyntaxKind.Break or SyntaxKind.Continue:
                binder.Loops.BindJump(node);
                break;
            case SyntaxKind.Empty or SyntaxKind.Error:
                break;
            default:
                BindStructured(node);
                break;
        }
    }

    public void BindAssignedValue(SyntaxNode value, TypeSymbol target)
    {
        TypeSymbol found = binder.Expressions.BindValue(value, dividesReals: target == TypeSymbol.Real);
        if (!binder.Conversions.TryStore(value, found, target))
            errors.WrongValue(value, target, found);
    }

    /// <summary>Binds a statement that holds other statements.</summary>
    private void BindStructured(SyntaxNode node)
    {
        DeepStack.Check();
        switch (node.Kind)
        {
            case SyntaxKind.Compound:
                foreach (SyntaxNode statement in new CompoundSyntax(node).Statements)
                    Bind(statement);
                break;
            case SyntaxKind.If:
                BindIf(new IfSyntax(node));
                break;
            case SyntaxKind.Switch:
                BindSwitch(new SwitchSyntax(node));
                break;
            case SyntaxKind.While:
                binder.Loops.BindWhile(new WhileSyntax(node));
                break;
            case SyntaxKind.RepeatUntil or SyntaxKind.RepeatWhile:
                binder.Loops.BindRepeat(new RepeatSyntax(node));
                break;
            case SyntaxKind.ForTo or SyntaxKind.ForDownTo or SyntaxKind.ForIn:
                binder.Loops.BindFor(new ForSyntax(node));
                break;
        }
    }

    private void BindAssignment(AssignmentSyntax assignment) =>
        BindAssignedValue(assignment.Value, binder.Places.BindTarget(assignment.Target));

    private void BindIf(IfSyntax statement)
    {
        foreach (BranchSyntax branch in statement.Branches)
        {
            if (branch.Condition is { } condition)
                binder.Expressions.BindCondition(condition);
            Bind(branch.Body);
        }
    }

    private void BindSwitch(SwitchSyntax statement)
    {
        binder.Expressions.BindInteger(statement.Value, "the value of 'switch'");
        using (binder.Frames.LendHiddenCells(statement.Node, 1))
        {
            foreach (SyntaxNode arm in statement.Arms)
                binder.Loops.BindArmOfSwitch(new ArmSyntax(arm).Body);
        }
    }

    /// <summary>SW's conversion as a statement, which changes a variable's type from here on in the text.</summary>
    private void BindRetyping(UnarySyntax conversion)
    {
        SyntaxNode operand = conversion.Operand;
        TypeSymbol type = program.SetType(conversion.Node, binder.Expressions.BindConversion(conversion));
        if (program.TypeOf(operand).Kind is TypeKind.Unknown or TypeKind.Boolean)
            return;

        if (operand.Kind != SyntaxKind.Name || program.SymbolOf(operand) is not VariableSymbol variable)
            errors.ConvertsNoVariable(operand);
        else if (variable.Type != type)
            (variable.Type, variable.IsHeldAsReal) = (type, true);
    }
}
