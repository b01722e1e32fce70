namespace Pl0.Tests.Generation.Model;

internal abstract record Expression(DataType Type);

/// <summary>A boxed value; with a name, a declared constant.</summary>
internal sealed record Literal(object Value, string Name = null)
    : Expression(Value switch
    {
        long => DataType.Integer,
        double => DataType.Real,
        decimal => DataType.Decimal,
        string => DataType.String,
        char => DataType.Char,
        _ => DataType.Boolean,
    })
{
    public static Literal Of(long value) => new(value);
}

/// <summary>The number <see cref="ProgramModel.Rounds"/>.</summary>
internal sealed record RoundCount() : Expression(DataType.Integer);

/// <summary>A variable or an element, with the type that it has at this place in the text.</summary>
internal sealed record Place(Symbol Symbol, DataType Type, params Expression[] Indexes) : Expression(Type);

/// <summary>An array as an argument, or as what a loop goes through.</summary>
internal sealed record WholeArray(Symbol Symbol) : Expression(Symbol.Type);

internal sealed record CharAt(Place Text, Expression Index) : Expression(DataType.Char);

internal sealed record BuiltIn(string Name, Expression[] Arguments, DataType Type) : Expression(Type);

/// <summary>A label of a <c>case</c> or a member of a set: one value, or a range if it has a last one.</summary>
internal sealed record Choice(Expression First, Expression Last);

internal sealed record Membership(Expression Value, Choice[] Members) : Expression(DataType.Boolean);

/// <summary>One of <c>- not odd ! toint tofloat</c>.</summary>
internal sealed record Unary(string Operator, Expression Operand, DataType Type) : Expression(Type);

/// <summary>One of <c>+ - * / div % &amp; | ~ and or</c>, or of <see cref="Relations"/>.</summary>
internal sealed record Binary(Expression Left, string Operator, Expression Right, DataType Type = DataType.Integer) : Expression(Type)
{
    public static readonly string[] Relations = ["=", "#", "<", "<=", ">", ">="];
}

internal sealed record Call(RoutineModel Routine, Expression[] Arguments) : Expression(Routine.Result ?? DataType.Integer);

/// <summary>A call of a function of <see cref="GeneratedHost"/>.</summary>
internal sealed record HostCall(string Name, DataType Type, params Expression[] Arguments) : Expression(Type);

/// <summary>A request to <see cref="GeneratedHost"/>. Its argument has the type of its result.</summary>
internal sealed record Request(string Name, DataType Type, Expression Argument) : Expression(Type);

/// <summary>SW's <c>++</c> or <c>--</c>.</summary>
internal sealed record Increment(Place Target, long Step) : Expression(Target.Type);
