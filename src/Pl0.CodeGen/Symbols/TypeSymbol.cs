using Pl0.Machine;

namespace Pl0.CodeGen;

/// <summary>What sort of type a <see cref="TypeSymbol"/> is.</summary>
internal enum TypeKind
{
    Unknown,
    None,
    Integer,
    Real,
    Boolean,
}

/// <summary>The type of a value, as the binder sees it. There is one object for each type, so <c>==</c> compares types.</summary>
internal sealed class TypeSymbol
{
    /// <summary>The type of what has an error. It fits everywhere, so that no second error follows from the first.</summary>
    public static readonly TypeSymbol Unknown = new(TypeKind.Unknown, null);

    /// <summary>What a procedure gives.</summary>
    public static readonly TypeSymbol None = new(TypeKind.None, null);

    public static readonly TypeSymbol Integer = new(TypeKind.Integer, Pl0.DataType.Integer);
    public static readonly TypeSymbol Real = new(TypeKind.Real, Pl0.DataType.Real);
    public static readonly TypeSymbol Boolean = new(TypeKind.Boolean, Pl0.DataType.Boolean);

    /// <summary>Every type, by its <see cref="Id"/>.</summary>
    public static readonly TypeSymbol[] All = [Unknown, None, Integer, Real, Boolean];

    private TypeSymbol(TypeKind kind, DataType? dataType) => (Kind, Id, DataType) = (kind, (ushort)kind, dataType);

    public TypeKind Kind { get; }

    public ushort Id { get; }

    /// <summary>The machine's name for it; null where there is no value.</summary>
    public DataType? DataType { get; }

    public bool IsUnknown => Kind == TypeKind.Unknown;

    public static TypeSymbol Of(DataType? type) => type switch
    {
        Pl0.DataType.Integer => Integer,
        Pl0.DataType.Real => Real,
        Pl0.DataType.Boolean => Boolean,
        _ => None,
    };

    public override string ToString() => new ScriptType(DataType.GetValueOrDefault()).ToString();
}
