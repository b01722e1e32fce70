namespace Pl0.Tests.Generation.Model;

internal abstract record Expression(DataType Type);

/// <summary>A boxed long, double or bool; with a name, a declared constant.</summary>
internal sealed record Literal(object Value, string Name = null)
    : Expression(Value switch { long => DataType.Integer, double => DataType.Real, _ => DataType.Boolean })
{
    public static Literal Of(long value) => new(value);
}

/// <summary>The number <see cref="ProgramModel.Rounds"/>.</summary>
internal sealed record RoundCount() : Expression(DataType.Integer);

/// <summary>A string among the items of a PL/0 output statement.</summary>
internal sealed record Text(string Value) : Expression(DataType.Integer);

/// <summary>A variable or an element, with the type that it has at this place in the text.</summary>
internal sealed record Place(Symbol Symbol, DataType Type, Expression Index = null) : Expression(Type);

/// <summary>One of <c>- not odd ! toint tofloat</c>.</summary>
internal sealed record Unary(string Operator, Expression Operand, DataType Type) : Expression(Type);

/// <summary>One of <c>+ - * / % &amp; | ~ and or</c>, or of <see cref="Relations"/>.</summary>
internal sealed record Binary(Expression Left, string Operator, Expression Right, DataType Type = DataType.Integer) : Expression(Type)
{
    public static readonly string[] Relations = ["=", "#", "<", "<=", ">", ">="];
}

internal sealed record Call(RoutineModel Routine, Expression[] Arguments) : Expression(Routine.Result ?? DataType.Integer);

/// <summary>A call of <see cref="GeneratedProgram.HostFunction"/>.</summary>
internal sealed record HostCall(Expression Left, Expression Right) : Expression(DataType.Integer);

/// <summary>SW's <c>++</c> or <c>--</c>.</summary>
internal sealed record Increment(Place Target, long Step) : Expression(Target.Type);
