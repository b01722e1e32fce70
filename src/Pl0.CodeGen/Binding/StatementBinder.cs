using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>The binder's layer for statements.</summary>
internal abstract class StatementBinder(SyntaxTree tree, CompileLimits limits) : ExpressionBinder(tree, limits)
{
    private int _loops;
    private int _switches;

    protected abstract void BindDeclaration(SyntaxNode node);

    /// <summary>Binds a statement, or a declaration.</summary>
    protected void BindStatement(SyntaxNode node)
    {
        switch (node.Kind)
        {
            case SyntaxKind.Assignment:
                BindAssignedValue(node.First.Next, BindTarget(node.First));
                break;
            case SyntaxKind.Call:
                BindCall(node.First);
                break;
            case SyntaxKind.Read or SyntaxKind.Write or SyntaxKind.WriteLines:
                BindInputOrOutput(node);
                break;
            case SyntaxKind.Increment or SyntaxKind.Decrement:
                BindStep(node);
                break;
            case SyntaxKind.ToInteger or SyntaxKind.ToReal:
                BindRetyping(node);
                break;
            case SyntaxKind.Return when node.First.Exists:
                BindReturn(node.First);
                break;
            case SyntaxKind.Break or SyntaxKind.Continue:
                if (_loops == 0 && (node.Kind == SyntaxKind.Continue || _switches == 0) && !Program.Tree.Damage.IsUnbalanced)
                    Errors.NoLoop(node);
                break;
            case >= SyntaxKind.Constant and <= SyntaxKind.Function:
                BindDeclaration(node);
                break;
            case SyntaxKind.Return or SyntaxKind.Exit or SyntaxKind.Empty or SyntaxKind.Error:
                break;
            default:
                BindStructured(node);
                break;
        }
    }

    protected void BindAssignedValue(SyntaxNode value, ValueKind target)
    {
        ValueKind found = BindValue(value, dividesReals: target == ValueKind.Real);
        if (!Types.TryStore(value, found, target))
            Errors.WrongValue(value, target, found);
    }

    private void BindStructured(SyntaxNode node)
    {
        DeepStack.Check();
        switch (node.Kind)
        {
            case SyntaxKind.Compound:
                foreach (SyntaxNode statement in node.First.AndRest)
                    BindStatement(statement);
                break;
            case SyntaxKind.If:
                BindIf(node);
                break;
            case SyntaxKind.While:
                BindCondition(node.First);
                BindLoopBody(node.First.Next);
                break;
            case SyntaxKind.RepeatUntil or SyntaxKind.RepeatWhile:
                BindLoopBody(node.First);
                BindCondition(node.First.Next);
                break;
            case SyntaxKind.ForTo or SyntaxKind.ForDownTo or SyntaxKind.ForIn:
                BindFor(node);
                break;
            case SyntaxKind.Switch:
                BindSwitch(node);
                break;
        }
    }

    private void BindIf(SyntaxNode node)
    {
        SyntaxNode part = node.First;
        for (; part.Next.Exists; part = part.Next.Next)
        {
            BindCondition(part);
            BindStatement(part.Next);
        }

        if (part.Exists)
            BindStatement(part);
    }

    private void BindLoopBody(SyntaxNode body)
    {
        _loops++;
        BindStatement(body);
        _loops--;
    }

    private void BindFor(SyntaxNode node)
    {
        (SyntaxNode counter, SyntaxNode first) = node;
        SyntaxNode bound = first.Next;
        ValueKind type = BindTarget(counter);
        if (counter.Kind == SyntaxKind.Element)
            Errors.NoTarget(counter.Span, "after 'for', not an array element");
        else if (type is ValueKind.Real or ValueKind.Boolean)
            Errors.BadLoopPart(counter, "variable", type);
        BindLoopBound(first);
        BindLoopBound(bound);

        bool keepsBound = node.Kind != SyntaxKind.ForIn;
        if (keepsBound)
            TakeHiddenCell(node);
        BindLoopBody(bound.Next);
        if (keepsBound)
            Routine.Frame.ReleaseHidden();
    }

    private void BindLoopBound(SyntaxNode bound)
    {
        ValueKind type = BindValue(bound);
        if (!Types.IsInteger(bound, type))
            Errors.BadLoopPart(bound, "bound", type);
    }

    private void BindSwitch(SyntaxNode node)
    {
        BindInteger(node.First, "the value of 'switch'");
        TakeHiddenCell(node);
        _switches++;
        foreach (SyntaxNode arm in node.First.Next.AndRest)
            BindStatement(arm.Kind == SyntaxKind.Case ? arm.First.Next : arm.Kind == SyntaxKind.Default ? arm.First : arm);
        _switches--;
        Routine.Frame.ReleaseHidden();
    }

    private void TakeHiddenCell(SyntaxNode statement)
    {
        bool wasTooLarge = Routine.Frame.IsTooLarge;
        Program[statement].Value = Routine.Frame.TakeHidden();
        if (Routine.Frame.IsTooLarge && !wasTooLarge)
            Errors.FrameOverflows(statement.FirstWord);
    }

    private void BindInputOrOutput(SyntaxNode node)
    {
        (SyntaxNode keyword, SyntaxNode firstItem) = node;
        if (Names.NamesRoutine(keyword) && LooksLikeCall(node))
        {
            BindCall(keyword);
            return;
        }

        if (node.Kind == SyntaxKind.Read && !firstItem.Exists)
            Errors.NoTarget(node.Span, "to read into");
        foreach (SyntaxNode item in firstItem.AndRest)
        {
            if (node.Kind != SyntaxKind.Read)
                BindItem(item);
            else if (item.Kind is SyntaxKind.Name or SyntaxKind.Element or SyntaxKind.Error)
                BindTarget(item);
            else
                Errors.NoTarget(item.Span, "to read into");
        }
    }

    /// <summary>Whether an IO statement has no items, or ends with the ')' that encloses them.</summary>
    private static bool LooksLikeCall(SyntaxNode node)
    {
        SyntaxNode last = node.First;
        while (last.Next.Exists)
            last = last.Next;
        return last.Kind == SyntaxKind.Keyword || last.Span.End < node.Span.End;
    }

    private void BindItem(SyntaxNode item)
    {
        if (item.Kind != SyntaxKind.Text)
            Program[item].Type = Types.AsNumber(item, BindValue(item));
    }

    // A conversion that stands as a statement.
    private void BindRetyping(SyntaxNode node)
    {
        SyntaxNode operand = node.First;
        ValueKind type = Program[node].Type = BindConversion(node);
        if (Program[operand].Type is ValueKind.Unknown or ValueKind.Boolean)
            return;

        if (operand.Kind != SyntaxKind.Name || Program.SymbolOf(operand) is not VariableSymbol variable)
            Errors.ConvertsNoVariable(operand);
        else if (variable.Type != type)
            (variable.Type, variable.IsHeldAsReal) = (type, true);
    }

    private void BindReturn(SyntaxNode value)
    {
        ValueKind found = BindValue(value);
        Routine.IsDamaged |= Traits.DeclaresTypes && Program.Tree.Damage.Covers(value.Span.Start);
        if (Inference is not null && Routine.Parent is not null)
            Inference.NoteReturn(Routine, value);
        else if (Routine.Type != ValueKind.None && !Types.TryStore(value, found, Routine.Type))
            Errors.ResultsMix(value, Routine, found);
    }
}
