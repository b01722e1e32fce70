namespace Pl0.Tests.Generation.Model;

internal abstract record Statement
{
    /// <summary>Whether the program needs it to keep its types or to end. Such a statement cannot fault and is never removed.</summary>
    public bool IsFixed { get; init; }
}

/// <summary>Statements that are written one after another, and belong together.</summary>
internal sealed record Sequence(params Statement[] Body) : Statement;

internal sealed record Assign(Place Target, Expression Value) : Statement;

/// <summary>PL/0's <c>+=</c> and its like; with no value, <c>++</c> or <c>--</c>.</summary>
internal sealed record Update(Place Target, string Operator, Expression Value) : Statement;

/// <summary>A call or an increment, whose value is dropped.</summary>
internal sealed record Perform(Expression Action) : Statement;

internal sealed record If(Expression Condition, Statement[] Then, Statement[] Else = null) : Statement;

internal sealed record While(Expression Condition, Statement[] Body) : Statement;

/// <summary>Tests after each pass, and goes on until the condition holds, or while it does.</summary>
internal sealed record Repeat(Statement[] Body, Expression Condition, bool IsUntil) : Statement;

internal sealed record For(Place Counter, Expression From, Expression To, long Step, Statement[] Body) : Statement;

/// <summary>PL/0's <c>to … step …</c>, or its <c>step … until …</c>, where the step comes first.</summary>
internal sealed record SteppedFor(
    Place Counter, Expression From, Expression To, Expression Step, bool StepComesFirst, Statement[] Body) : Statement;

internal sealed record ForEach(Place Variable, Expression Source, Statement[] Body) : Statement;

/// <summary>PL/0's <c>case</c>, which a <c>break</c> passes through.</summary>
internal sealed record Case(Expression Value, (Choice[] Labels, Statement[] Body)[] Arms, Statement[] Else) : Statement;

/// <summary>SW's <c>switch</c>.</summary>
internal sealed record Selection(Expression Value, (long Label, Statement[] Body)[] Arms, Statement[] Default) : Statement;

internal sealed record Read(Place[] Targets) : Statement;

internal sealed record Write(Expression[] Items) : Statement;

/// <summary>Leaves the routine; with no value, SW spells it <c>exit</c>.</summary>
internal sealed record Return(Expression Value) : Statement;

/// <summary>PL/0's assignment to a function's own name.</summary>
internal sealed record SetResult(RoutineModel Function, Expression Value) : Statement;

internal sealed record Break : Statement;

internal sealed record Continue : Statement;

/// <summary>Converts a variable to the other number type, and back after the body, so that removing it leaves the types as they were.</summary>
internal sealed record Retype(Symbol Variable, DataType To, Statement[] Body) : Statement;
