using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Binds the loops, and the jumps that leave them.</summary>
internal sealed class LoopBinder(Binder binder, BoundProgram program, SemanticErrors errors)
{
    private int _openLoops;
    private int _openSwitches;

    public void BindWhile(WhileSyntax loop)
    {
        binder.Expressions.BindCondition(loop.Condition);
        BindBody(loop.Body);
    }

    public void BindRepeat(RepeatSyntax loop)
    {
        BindBody(loop.Body);
        binder.Expressions.BindCondition(loop.Condition);
    }

    public void BindFor(ForSyntax loop)
    {
        TypeSymbol type = binder.Places.BindTarget(loop.Counter);
        if (loop.Counter.Kind == SyntaxKind.Element)
            errors.NoTarget(loop.Counter.Span, "after 'for', not an array element");
        else if (type.Kind is TypeKind.Real or TypeKind.Boolean)
            errors.BadLoopPart(loop.Counter, "variable", type);
        BindBound(loop.Start);
        BindBound(loop.Bound);

        // SW evaluates its bound on every pass. PL/0 does so once, and keeps it.
        using (binder.Frames.LendHiddenCells(loop.Node, loop.Node.Kind == SyntaxKind.ForIn ? 0 : 1))
            BindBody(loop.Body);
    }

    /// <summary>In SW, <c>break</c> also leaves a <c>switch</c>.</summary>
    public void BindArmOfSwitch(SyntaxNode body)
    {
        _openSwitches++;
        binder.Statements.Bind(body);
        _openSwitches--;
    }

    /// <summary>Binds <c>break</c> or <c>continue</c>.</summary>
    public void BindJump(SyntaxNode jump)
    {
        bool hasTarget = _openLoops > 0 || (jump.Kind == SyntaxKind.Break && _openSwitches > 0);
        if (!hasTarget && !program.Tree.Damage.IsUnbalanced)
            errors.NoLoop(jump);
    }

    private void BindBody(SyntaxNode body)
    {
        _openLoops++;
        binder.Statements.Bind(body);
        _openLoops--;
    }

    private void BindBound(SyntaxNode bound)
    {
        TypeSymbol type = binder.Expressions.BindValue(bound);
        if (!binder.Conversions.IsInteger(bound, type))
            errors.BadLoopPart(bound, "bound", type);
    }
}
