using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Emits the loops, and the jumps that leave them.</summary>
/// <remarks>A jump backward has the span of its loop's keyword, so that is where an endless loop is reported.</remarks>
internal sealed class LoopEmitter(Emitter emitter, CodeBuffer code)
{
    private Exits _exits;

    public void EmitBreak(TextSpan span) => code.Emit(Operation.Jump, _exits.Break, span);

    public void EmitContinue(TextSpan span) => code.Emit(Operation.Jump, _exits.Continue, _exits.BackwardSpan ?? span);

    /// <summary>In SW, <c>break</c> also leaves a <c>switch</c>.</summary>
    public void EmitArmOfSwitch(SyntaxNode body, Label end) => EmitBody(body, _exits with { Break = end });

    // test:  condition;  JPC end
    //        body;       JMP test
    // end:
    public void EmitWhile(WhileSyntax loop)
    {
        TextSpan keyword = loop.Keyword;
        Label test = code.PlaceNewLabel(), end = code.NewLabel();
        emitter.Conditions.EmitBranch(loop.Condition, outcome: false, end, loop.Condition.Span);
        EmitBody(loop.Body, new Exits(end, test, keyword));
        code.Emit(Operation.Jump, test, keyword);
        code.Place(end);
    }

    // start:  body
    // test:   condition;  JPC start
    // end:
    public void EmitRepeat(RepeatSyntax loop)
    {
        Label start = code.PlaceNewLabel(), test = code.NewLabel(), end = code.NewLabel();
        EmitBody(loop.Body, new Exits(end, test));
        code.Place(test);
        emitter.Conditions.EmitBranch(loop.Condition, loop.RepeatsOn, start, loop.Keyword);
        code.Place(end);
    }

    // The counter is compared before it steps, so it never passes the bound and cannot overflow.
    //
    //         counter := start;  counter <= bound;  JPC end
    // start:  body
    // next:   counter < bound;  JPC end;  counter := counter + 1;  JMP start
    // end:
    public void EmitForTo(ForSyntax loop)
    {
        SyntaxNode counter = loop.Counter;
        TextSpan keyword = loop.Keyword;
        int bound = emitter.Places.HiddenCellOf(loop.Node);
        Label next = code.NewLabel(), end = code.NewLabel();

        emitter.Places.BeginStore(counter);
        emitter.Expressions.EmitValue(loop.Start);
        emitter.Expressions.EmitValue(loop.Bound);
        code.Emit(Operation.Store, bound, loop.Bound.Span);
        emitter.Places.EndStore(counter);
        EmitBoundTest(counter, bound, loop.CountsDown ? Operator.GreaterOrEqual : Operator.LessOrEqual, end, keyword);

        Label start = code.PlaceNewLabel();
        EmitBody(loop.Body, new Exits(end, next));
        code.Place(next);
        EmitBoundTest(counter, bound, loop.CountsDown ? Operator.Greater : Operator.Less, end, keyword);
        emitter.Places.EmitStep(counter, loop.CountsDown, givesValue: false, keyword);
        code.Emit(Operation.Jump, start, keyword);
        code.Place(end);
    }

    // SW's loop.
    //
    //        counter := start
    // test:  counter <= bound;  JPC end
    //        body
    // next:  counter := counter + 1;  JMP test
    // end:
    public void EmitForIn(ForSyntax loop)
    {
        TextSpan keyword = loop.Keyword;
        emitter.Statements.EmitAssignment(loop.Counter, loop.Start);

        Label test = code.PlaceNewLabel(), next = code.NewLabel(), end = code.NewLabel();
        emitter.Expressions.EmitValue(loop.Counter);
        emitter.Expressions.EmitValue(loop.Bound);
        code.Emit(Operator.LessOrEqual, keyword);
        code.Emit(Operation.JumpIfZero, end, keyword);
        EmitBody(loop.Body, new Exits(end, next));
        code.Place(next);
        emitter.Places.EmitStep(loop.Counter, countsDown: false, givesValue: false, keyword);
        code.Emit(Operation.Jump, test, keyword);
        code.Place(end);
    }

    private void EmitBoundTest(SyntaxNode counter, int bound, Operator relation, Label end, TextSpan span)
    {
        emitter.Expressions.EmitValue(counter);
        code.Emit(Operation.Load, bound, span);
        code.Emit(relation, span);
        code.Emit(Operation.JumpIfZero, end, span);
    }

    private void EmitBody(SyntaxNode body, Exits exits)
    {
        (Exits outer, _exits) = (_exits, exits);
        emitter.Statements.Emit(body);
        _exits = outer;
    }

    /// <summary>Where <c>break</c> and <c>continue</c> go, and the span of a <c>continue</c> that jumps backward.</summary>
    private readonly record struct Exits(Label Break, Label Continue, TextSpan? BackwardSpan = null);
}
