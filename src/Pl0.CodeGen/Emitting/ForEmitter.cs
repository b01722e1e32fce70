using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>
/// Emits the loops that count. PL/0's compare the counter before it steps, so it never passes the bound and cannot
/// overflow.
/// </summary>
internal readonly struct ForEmitter(Emitter emitter, BoundProgram program, CodeBuffer code)
{
    //         counter := start;  counter <= bound;  JPC end
    // start:  body
    // next:   counter < bound;  JPC end;  counter := counter + 1;  JMP start
    // end:
    public void EmitFor(ForSyntax loop)
    {
        // A step that is a constant fixes the direction while compiling. Any other, and 0, is left to the run.
        long? step = loop.Step is { } written ? program.Constants.IntegerOf(written) : loop.CountsDown ? -1 : 1;
        var counting = new Counting(loop, emitter.HiddenCellOf(loop.Node), step == 0 ? null : step, code.NewLabel(), loop.Keyword);
        EmitHeading(counting);
        EmitFirstTest(counting);

        Label start = code.PlaceNewLabel(), next = code.NewLabel();
        emitter.Loops.EmitBody(loop.Body, counting.End, next);
        code.Place(next);
        if (counting.Step is null)
        {
            Label down = EmitBranchOnStep(counting);
            EmitNextPass(counting, countsUp: true, start);
            code.Place(down);
        }

        EmitNextPass(counting, countsUp: counting.Step > 0, start);
        code.Place(counting.End);
    }

    //        counter := start
    // test:  counter <= bound;  JPC end
    //        body
    // next:  counter := counter + 1;  JMP test
    // end:
    public void EmitForOfSw(ForSyntax loop)
    {
        TextSpan keyword = loop.Keyword;
        emitter.Assignments.EmitAssignment(loop.Counter, loop.Start);

        Label test = code.PlaceNewLabel(), next = code.NewLabel(), end = code.NewLabel();
        emitter.Expressions.EmitValue(loop.Counter);
        emitter.Expressions.EmitValue(loop.Bound);
        code.Emit(Operator.LessOrEqual, keyword);
        code.Emit(Operation.JumpIfZero, end, keyword);
        emitter.Loops.EmitBody(loop.Body, end, next);
        code.Place(next);
        emitter.Assignments.EmitStep(loop.Counter, countsDown: false, keyword);
        code.Emit(Operation.Jump, test, keyword);
        code.Place(end);
    }

    // The parts are evaluated as they are written, and only then is the counter set.
    private void EmitHeading(in Counting counting)
    {
        ForSyntax loop = counting.Loop;
        emitter.Places.BeginStore(loop.Counter);
        emitter.Expressions.EmitValue(loop.Start);
        if (loop.StepComesFirst)
            KeepStep(counting);
        emitter.Expressions.EmitValue(loop.Bound);
        code.Emit(Operation.Store, counting.BoundCell, loop.Bound.Span);
        if (!loop.StepComesFirst)
            KeepStep(counting);
        emitter.Places.EndStore(loop.Counter);
    }

    private void KeepStep(in Counting counting)
    {
        if (counting.Step is not null || counting.Loop.Step is not { } step)
            return;
        emitter.Expressions.EmitValue(step);
        code.Emit(Operator.CheckStep, step.Span);
        code.Emit(Operation.Store, counting.StepCell, step.Span);
    }

    private void EmitFirstTest(in Counting counting)
    {
        Label passed = code.NewLabel();
        if (counting.Step is null)
        {
            Label down = EmitBranchOnStep(counting);
            EmitTest(counting, isFirst: true, countsUp: true);
            code.Emit(Operation.Jump, passed, counting.Keyword);
            code.Place(down);
        }

        EmitTest(counting, isFirst: true, countsUp: counting.Step > 0);
        code.Place(passed);
    }

    /// <summary>Goes on if the step is positive, and gives the label that it jumps to otherwise.</summary>
    private Label EmitBranchOnStep(in Counting counting)
    {
        Label down = code.NewLabel();
        code.Emit(Operation.Load, counting.StepCell, counting.Keyword);
        code.Emit(new Recipe(Recipe.PushZero, Operator.Greater), counting.Keyword);
        code.Emit(Operation.JumpIfZero, down, counting.Keyword);
        return down;
    }

    private void EmitNextPass(in Counting counting, bool countsUp, Label start)
    {
        EmitTest(counting, isFirst: false, countsUp);
        emitter.Places.BeginUpdate(counting.Loop.Counter, counting.Keyword);
        EmitStepping(counting);
        emitter.Places.EndStore(counting.Loop.Counter);
        code.Emit(Operation.Jump, start, counting.Keyword);
    }

    /// <summary>Leaves the loop unless the counter is within the bound: at first as it is, and later after one more step.</summary>
    private void EmitTest(in Counting counting, bool isFirst, bool countsUp)
    {
        TextSpan at = counting.Keyword;
        if (isFirst || counting.Step is 1 or -1)
        {
            emitter.Places.EmitLoad(counting.Loop.Counter);
            code.Emit(Operation.Load, counting.BoundCell, at);
            (Operator up, Operator down) = isFirst
                ? (Operator.LessOrEqual, Operator.GreaterOrEqual)
                : (Operator.Less, Operator.Greater);
            code.Emit(countsUp ? up : down, at);
        }
        else
        {
            // There must be room for a whole step. The gap is a difference that cannot overflow.
            code.Emit(Operation.Load, counting.BoundCell, at);
            emitter.Places.EmitLoad(counting.Loop.Counter);
            code.Emit(Operator.Gap, at);
            EmitStepValue(counting);
            code.Emit(countsUp ? Operator.GreaterOrEqual : Operator.LessOrEqual, at);
        }

        code.Emit(Operation.JumpIfZero, counting.End, at);
    }

    private void EmitStepping(in Counting counting)
    {
        if (counting.Step == -1)
            code.Emit(Operation.Literal, 1, counting.Keyword);
        else
            EmitStepValue(counting);
        code.Emit(counting.Step == -1 ? Operator.Subtract : Operator.Add, counting.Keyword);
    }

    private void EmitStepValue(in Counting counting)
    {
        if (counting.Step is { } step)
            code.Emit(Operation.Literal, step, counting.Keyword);
        else
            code.Emit(Operation.Load, counting.StepCell, counting.Keyword);
    }

    /// <summary>One loop. Its <c>Step</c> is null if only the run knows it.</summary>
    private readonly record struct Counting(ForSyntax Loop, int BoundCell, long? Step, Label End, TextSpan Keyword)
    {
        public int StepCell => BoundCell + 1;
    }
}
