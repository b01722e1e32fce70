namespace Pl0.Machine;

/// <summary>A parameter. The cell of a reference parameter holds an address, and is never assigned.</summary>
internal readonly record struct Parameter(DataType Type, bool IsReference);

/// <summary>What a routine or a host function takes, and what it gives, if anything.</summary>
internal sealed class Signature(Parameter[] parameters, DataType? result)
{
    /// <summary>The signature of the main block and of every classic procedure.</summary>
    public static Signature Empty { get; } = new([], null);

    public Parameter[] Parameters { get; } = parameters;

    public DataType? Result { get; } = result;

    public int ResultCells => Result is null ? 0 : 1;

    public bool Matches(Signature other) => Result == other.Result && Parameters.AsSpan().SequenceEqual(other.Parameters);

    public static string NameOf(DataType type) => type switch
    {
        DataType.Integer => "integer",
        DataType.Real => "real",
        _ => "bool",
    };

    /// <summary>Such as <c>(integer, var integer): real</c>.</summary>
    public override string ToString() =>
        $"({string.Join(", ", Parameters.Select(p => (p.IsReference ? "var " : "") + NameOf(p.Type)))})"
        + (Result is { } result ? ": " + NameOf(result) : "");
}
