using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Emits the loops that test a condition, and the jumps that leave any loop.</summary>
/// <remarks>A jump backward has the span of its loop's keyword, so that is where an endless loop is reported.</remarks>
internal sealed class LoopEmitter(Emitter emitter, CodeBuffer code)
{
    private Exits _exits;

    public void EmitBreak(TextSpan span) => code.Emit(Operation.Jump, _exits.Break, span);

    public void EmitContinue(TextSpan span) => code.Emit(Operation.Jump, _exits.Continue, _exits.BackwardSpan ?? span);

    /// <summary>Emits the body of a loop whose <c>continue</c> jumps forward.</summary>
    public void EmitBody(SyntaxNode body, Label end, Label next) => EmitBody(body, new Exits(end, next));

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
        EmitBody(loop.Body, end, test);
        code.Place(test);
        emitter.Conditions.EmitBranch(loop.Condition, loop.RepeatsOn, start, loop.Keyword);
        code.Place(end);
    }

    private void EmitBody(SyntaxNode body, Exits exits)
    {
        (Exits outer, _exits) = (_exits, exits);
        emitter.Statements.Emit(body);
        _exits = outer;
    }

    /// <summary>
    /// Where <c>break</c> and <c>continue</c> go, and the span of a <c>continue</c> that jumps backward.
    /// </summary>
    private readonly record struct Exits(Label Break, Label Continue, TextSpan? BackwardSpan = null);
}
