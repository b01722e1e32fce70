namespace Pl0.CodeGen;

/// <summary>The type of an expression, as the binder sees it.</summary>
internal enum ValueKind : byte
{
    /// <summary>The type of what has an error. It fits everywhere, so that no second error follows from the first.</summary>
    Unknown,
    Integer,
    Real,
    Boolean,

    /// <summary>What a procedure gives.</summary>
    None,
}

internal static class ValueKinds
{
    public static ValueKind ToKind(this DataType? type) => type switch
    {
        DataType.Integer => ValueKind.Integer,
        DataType.Real => ValueKind.Real,
        DataType.Boolean => ValueKind.Boolean,
        _ => ValueKind.None,
    };

    public static ValueKind ToKind(this DataType type) => ToKind((DataType?)type);

    public static DataType? ToDataType(this ValueKind kind) => kind switch
    {
        ValueKind.Integer => DataType.Integer,
        ValueKind.Real => DataType.Real,
        ValueKind.Boolean => DataType.Boolean,
        _ => null,
    };
}
