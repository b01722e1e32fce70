using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>The emitter's layer for statements.</summary>
internal abstract class StatementEmitter(BoundProgram program) : ExpressionEmitter(program)
{
    private Pool<string> _strings;
    private Exits _exits;

    protected string[] Strings => _strings.ToArray();

    protected void EmitStatement(SyntaxNode node)
    {
        switch (node.Kind)
        {
            case SyntaxKind.Assignment:
                EmitAssignment(node.First, node.First.Next);
                break;
            case SyntaxKind.Call:
            case SyntaxKind.Read or SyntaxKind.Write when Program.SymbolOf(node.First) is not null:
                if (EmitCall(node.First).Type != ValueKind.None)
                    Code.Emit(Operation.Pop, node.First.Span);
                break;
            case SyntaxKind.Read:
                EmitRead(node);
                break;
            case SyntaxKind.Write or SyntaxKind.WriteLines:
                EmitWrite(node);
                break;
            case SyntaxKind.Increment or SyntaxKind.Decrement:
                EmitStep(node.First, node.Kind == SyntaxKind.Increment, givesValue: false, node.LastSymbol(2));
                break;
            case SyntaxKind.ToInteger or SyntaxKind.ToReal:
                EmitValue(node.First);
                EndStore(node.First, Program[node].Type);
                break;
            case SyntaxKind.Return or SyntaxKind.Exit:
                EmitReturn(node);
                break;
            case SyntaxKind.Break:
                Code.Emit(Operation.Jump, _exits.Break, node.Span);
                break;
            case SyntaxKind.Continue:
                Code.Emit(Operation.Jump, _exits.Continue, _exits.BackwardSpan ?? node.Span);
                break;
            case SyntaxKind.Empty:
                break;
            default:
                EmitStructured(node);
                break;
        }
    }

    protected void EmitAssignment(SyntaxNode target, SyntaxNode value)
    {
        BeginStore(target);
        EmitValue(value);
        EndStore(target);
    }

    /// <summary>Leaves the routine with no value given. A function's result is then what was assigned to its name, or else 0.</summary>
    protected void EmitLeave(TextSpan span)
    {
        if (Routine.Type == ValueKind.None)
        {
            Code.Emit(Operator.Return, span);
            return;
        }

        if (Routine.ResultVariable is { } result)
            EmitAccess(Operation.Load, result, span);
        else
            EmitConstant(0, Routine.Type, span);
        Code.Emit(Operation.ReturnValue, span);
    }

    private void EmitStructured(SyntaxNode node)
    {
        DeepStack.Check();
        switch (node.Kind)
        {
            case SyntaxKind.Compound:
                foreach (SyntaxNode statement in node.First.AndRest)
                    EmitStatement(statement);
                break;
            case SyntaxKind.If:
                EmitIf(node);
                break;
            case SyntaxKind.While:
                EmitWhile(node);
                break;
            case SyntaxKind.RepeatUntil or SyntaxKind.RepeatWhile:
                EmitRepeat(node);
                break;
            case SyntaxKind.ForTo or SyntaxKind.ForDownTo:
                EmitForTo(node);
                break;
            case SyntaxKind.ForIn:
                EmitForIn(node);
                break;
            case SyntaxKind.Switch:
                EmitSwitch(node);
                break;
        }
    }

    private void EmitIf(SyntaxNode node)
    {
        Label end = Code.NewLabel();
        SyntaxNode part = node.First;
        for (; part.Next.Exists; part = part.Next.Next)
        {
            bool isLast = !part.Next.Next.Exists;
            Label otherwise = isLast ? end : Code.NewLabel();
            EmitBranch(part, outcome: false, otherwise, part.Span);
            EmitStatement(part.Next);
            if (!isLast)
            {
                Code.Emit(Operation.Jump, end, Code.LastSpan);
                Code.Place(otherwise);
            }
        }

        if (part.Exists)
            EmitStatement(part);
        Code.Place(end);
    }

    private void EmitWhile(SyntaxNode node)
    {
        (SyntaxNode condition, SyntaxNode body) = node;
        Label test = Code.PlaceNewLabel(), end = Code.NewLabel();
        EmitBranch(condition, outcome: false, end, condition.Span);
        EmitBody(body, new Exits(end, test, node.FirstWord));
        Code.Emit(Operation.Jump, test, node.FirstWord);
        Code.Place(end);
    }

    private void EmitRepeat(SyntaxNode node)
    {
        (SyntaxNode body, SyntaxNode condition) = node;
        Label start = Code.PlaceNewLabel(), test = Code.NewLabel(), end = Code.NewLabel();
        EmitBody(body, new Exits(end, test, null));
        Code.Place(test);
        EmitBranch(condition, outcome: node.Kind == SyntaxKind.RepeatWhile, start, node.FirstWord);
        Code.Place(end);
    }

    // The counter is compared before it steps, so it never passes the bound and cannot overflow.
    private void EmitForTo(SyntaxNode node)
    {
        (SyntaxNode counter, SyntaxNode first) = node;
        bool isUp = node.Kind == SyntaxKind.ForTo;
        int bound = HiddenCellOf(node);
        TextSpan keyword = node.FirstWord;
        Label end = Code.NewLabel();

        BeginStore(counter);
        EmitValue(first);
        EmitValue(first.Next);
        Code.Emit(Operation.Store, bound, first.Next.Span);
        EndStore(counter);
        EmitBoundTest(counter, bound, isUp ? Operator.LessOrEqual : Operator.GreaterOrEqual, end, keyword);

        Label body = Code.PlaceNewLabel();
        EmitStatement(first.Next.Next);
        EmitBoundTest(counter, bound, isUp ? Operator.Less : Operator.Greater, end, keyword);
        EmitStep(counter, isUp, givesValue: false, keyword);
        Code.Emit(Operation.Jump, body, keyword);
        Code.Place(end);
    }

    private void EmitBoundTest(SyntaxNode counter, int bound, Operator relation, Label end, TextSpan span)
    {
        EmitValue(counter);
        Code.Emit(Operation.Load, bound, span);
        Code.Emit(relation, span);
        Code.Emit(Operation.JumpIfZero, end, span);
    }

    private void EmitForIn(SyntaxNode node)
    {
        (SyntaxNode counter, SyntaxNode first) = node;
        TextSpan keyword = node.FirstWord;
        EmitAssignment(counter, first);

        Label test = Code.PlaceNewLabel(), step = Code.NewLabel(), end = Code.NewLabel();
        EmitValue(counter);
        EmitValue(first.Next);
        Code.Emit(Operator.LessOrEqual, keyword);
        Code.Emit(Operation.JumpIfZero, end, keyword);
        EmitBody(first.Next.Next, new Exits(end, step, null));
        Code.Place(step);
        EmitStep(counter, isUp: true, givesValue: false, keyword);
        Code.Emit(Operation.Jump, test, keyword);
        Code.Place(end);
    }

    // Every arm ends with 'break', so none runs into the test of the next.
    private void EmitSwitch(SyntaxNode node)
    {
        int value = HiddenCellOf(node);
        EmitValue(node.First);
        Code.Emit(Operation.Store, value, node.First.Span);

        Exits exits = _exits with { Break = Code.NewLabel() };
        SyntaxNode arm = node.First.Next;
        for (; arm.Kind == SyntaxKind.Case; arm = arm.Next)
        {
            (SyntaxNode number, SyntaxNode body) = arm;
            Label next = Code.NewLabel();
            Code.Emit(Operation.Load, value, number.Span);
            EmitValue(number);
            Code.Emit(Operator.Equal, number.Span);
            Code.Emit(Operation.JumpIfZero, next, number.Span);
            EmitBody(body, exits);
            Code.Place(next);
        }

        EmitBody(arm.First, exits);
        Code.Place(exits.Break);
    }

    private void EmitBody(SyntaxNode body, Exits exits)
    {
        (Exits outer, _exits) = (_exits, exits);
        EmitStatement(body);
        _exits = outer;
    }

    private void EmitRead(SyntaxNode node)
    {
        foreach (SyntaxNode target in node.First.Next.AndRest)
        {
            BeginStore(target);
            Code.Emit(ByType(target, Operator.Read, Operator.ReadReal, Operator.ReadBoolean), target.Span);
            EndStore(target);
        }
    }

    private void EmitWrite(SyntaxNode node)
    {
        (SyntaxNode keyword, SyntaxNode firstItem) = node;
        foreach (SyntaxNode item in firstItem.AndRest)
        {
            if (item.Kind == SyntaxKind.Text)
            {
                Code.Emit(Operation.WriteText, _strings.NumberOf(Program.Tree.Lexer.ValueOfText(item.Span.Start)), item.Span);
            }
            else
            {
                EmitValue(item);
                Code.Emit(ByType(item, Operator.Write, Operator.WriteReal, Operator.WriteBoolean), item.Span);
            }

            if (node.Kind == SyntaxKind.WriteLines && item.Next.Exists)
                Code.Emit(Operator.EndLine, keyword.Span);
        }

        Code.Emit(Operator.EndLine, keyword.Span);
    }

    private void EmitReturn(SyntaxNode node)
    {
        if (!node.First.Exists)
        {
            EmitLeave(node.Span);
            return;
        }

        EmitValue(node.First);
        if (Routine.Type == ValueKind.None)
        {
            Code.Emit(Operation.Pop, node.FirstWord);
            EmitLeave(node.FirstWord);
        }
        else
        {
            Code.Emit(Operation.ReturnValue, node.FirstWord);
        }
    }

    private Operator ByType(SyntaxNode node, Operator forInteger, Operator forReal, Operator forBoolean) => Program[node].Type switch
    {
        ValueKind.Real => forReal,
        ValueKind.Boolean => forBoolean,
        _ => forInteger,
    };

    private int HiddenCellOf(SyntaxNode statement) => Routine.Frame.OffsetOfHidden(Program[statement].Value);

    /// <summary>Where <c>break</c> and <c>continue</c> go. If <c>continue</c> jumps backward, it has the span of its loop's keyword.</summary>
    private readonly record struct Exits(Label Break, Label Continue, TextSpan? BackwardSpan);
}
