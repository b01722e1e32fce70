using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Emits the simple statements and the choices, and hands every other statement to the part that knows it.</summary>
internal sealed class StatementEmitter(Emitter emitter, BoundProgram program, CodeBuffer code)
{
    public void Emit(SyntaxNode node)
    {
        switch (node.Kind)
        {
            case SyntaxKind.Assignment:
                var assignment = new AssignmentSyntax(node);
                EmitAssignment(assignment.Target, assignment.Value);
                break;
            case SyntaxKind.Call:
                emitter.Calls.EmitStatement(new CallSyntax(node));
                break;
            case SyntaxKind.Read or SyntaxKind.Write or SyntaxKind.WriteLines:
                emitter.InputOutput.Emit(new InputOutputSyntax(node));
                break;
            case SyntaxKind.Increment or SyntaxKind.Decrement:
                emitter.Places.EmitIncrement(new IncrementSyntax(node), givesValue: false);
                break;
            case SyntaxKind.ToInteger or SyntaxKind.ToReal:
                EmitRetyping(new UnarySyntax(node));
                break;
            case SyntaxKind.Return or SyntaxKind.Exit:
                emitter.Routines.EmitReturn(new ReturnSyntax(node));
                break;
            case SyntaxKind.Break:
                emitter.Loops.EmitBreak(node.Span);
                break;
            case SyntaxKind.Continue:
                emitter.Loops.EmitContinue(node.Span);
                break;
            case SyntaxKind.Empty:
                break;
            default:
                EmitStructured(node);
                break;
        }
    }

    public void EmitAssignment(SyntaxNode target, SyntaxNode value)
    {
        emitter.Places.BeginStore(target);
        emitter.Expressions.EmitValue(value);
        emitter.Places.EndStore(target);
    }

    /// <summary>Emits a statement that holds other statements.</summary>
    private void EmitStructured(SyntaxNode node)
    {
        DeepStack.Check();
        switch (node.Kind)
        {
            case SyntaxKind.Compound:
                foreach (SyntaxNode statement in new CompoundSyntax(node).Statements)
                    Emit(statement);
                break;
            case SyntaxKind.If:
                EmitIf(new IfSyntax(node));
                break;
            case SyntaxKind.Switch:
                EmitSwitch(new SwitchSyntax(node));
                break;
            case SyntaxKind.While:
                emitter.Loops.EmitWhile(new WhileSyntax(node));
                break;
            case SyntaxKind.RepeatUntil or SyntaxKind.RepeatWhile:
                emitter.Loops.EmitRepeat(new RepeatSyntax(node));
                break;
            case SyntaxKind.ForTo or SyntaxKind.ForDownTo:
                emitter.Loops.EmitForTo(new ForSyntax(node));
                break;
            case SyntaxKind.ForIn:
                emitter.Loops.EmitForIn(new ForSyntax(node));
                break;
        }
    }

    //        condition;  JPC next
    //        body;       JMP end
    // next:  the other branches
    // end:
    private void EmitIf(IfSyntax statement)
    {
        Label end = code.NewLabel();
        foreach (BranchSyntax branch in statement.Branches)
        {
            bool isLast = branch.IsLast;
            Label next = isLast ? end : code.NewLabel();
            if (branch.Condition is { } condition)
                emitter.Conditions.EmitBranch(condition, outcome: false, next, condition.Span);
            Emit(branch.Body);
            if (!isLast)
                code.Emit(Operation.Jump, end, code.LastSpan);
            code.Place(next);
        }
    }

    // Every arm ends with 'break', so none runs into the test of the next.
    private void EmitSwitch(SwitchSyntax statement)
    {
        int value = emitter.Places.HiddenCellOf(statement.Node);
        emitter.Expressions.EmitValue(statement.Value);
        code.Emit(Operation.Store, value, statement.Value.Span);

        Label end = code.NewLabel();
        foreach (SyntaxNode node in statement.Arms)
        {
            var arm = new ArmSyntax(node);
            Label next = code.NewLabel();
            if (arm.Label is { } number)
            {
                code.Emit(Operation.Load, value, number.Span);
                emitter.Expressions.EmitValue(number);
                code.Emit(Operator.Equal, number.Span);
                code.Emit(Operation.JumpIfZero, next, number.Span);
            }

            emitter.Loops.EmitArmOfSwitch(arm.Body, end);
            code.Place(next);
        }

        code.Place(end);
    }

    private void EmitRetyping(UnarySyntax conversion)
    {
        emitter.Expressions.EmitValue(conversion.Operand);
        emitter.Places.EndStore(conversion.Operand, program.TypeOf(conversion.Node));
    }
}
