namespace Pl0.Tests.Generation.Model;

internal abstract record Statement
{
    /// <summary>Whether the program needs it to keep its types or to end. Such a statement cannot fault and is never removed.</summary>
    public bool IsFixed { get; init; }
}

/// <summary>Statements that are written one after another, and belong together.</summary>
internal sealed record Sequence(params Statement[] Body) : Statement;

internal sealed record Assign(Place Target, Expression Value) : Statement;

/// <summary>A call or an increment, whose value is dropped.</summary>
internal sealed record Perform(Expression Action) : Statement;

internal sealed record If(Expression Condition, Statement[] Then, Statement[] Else = null) : Statement;

internal sealed record While(Expression Condition, Statement[] Body) : Statement;

/// <summary>Repeats until the condition holds in PL/0, and while it holds in SW.</summary>
internal sealed record Repeat(Statement[] Body, Expression Condition) : Statement;

internal sealed record For(Place Counter, Expression From, Expression To, long Step, Statement[] Body) : Statement;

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
