using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>What is done to a value after it has been computed, in this order, to give it the type that its place needs.</summary>
[Flags]
internal enum Conversion : byte
{
    None = 0,

    /// <summary>Makes a true bool -1.</summary>
    Negate = 1,
    ToReal = 2,
    ToInteger = 4,

    /// <summary>Makes any integer but 0 true.</summary>
    ToBoolean = 8,
}

/// <summary>The rules for what converts to what without being asked.</summary>
internal sealed class Conversions(BoundProgram program, LanguageTraits traits, SemanticErrors errors)
{
    /// <summary>Arranges for a value to be stored as another type; false if it cannot be.</summary>
    public bool TryStore(SyntaxNode value, TypeSymbol from, TypeSymbol to)
    {
        if (from == to || from.IsUnknown || to.IsUnknown)
            return true;

        switch (AsNumber(value, from).Kind, to.Kind)
        {
            case (TypeKind.Integer, TypeKind.Integer):
                return true;
            case (TypeKind.Integer, TypeKind.Real):
                program.AddConversion(value, Conversion.ToReal);
                return true;
            case (TypeKind.Real, TypeKind.Integer):
                program.AddConversion(value, Conversion.ToInteger);
                errors.Truncates(value);
                return true;
            case (TypeKind.Integer, TypeKind.Boolean) when traits.IntegerOfTrue is not null:
                program.AddConversion(value, Conversion.ToBoolean);
                return true;
            default:
                return false;
        }
    }

    /// <summary>The type of a value where a number is wanted. In a language of integers alone, a bool becomes one.</summary>
    public TypeSymbol AsNumber(SyntaxNode value, TypeSymbol type)
    {
        if (type != TypeSymbol.Boolean || traits.IntegerOfTrue is null)
            return type;
        if (traits.IntegerOfTrue < 0)
            program.AddConversion(value, Conversion.Negate);
        return TypeSymbol.Integer;
    }

    public bool IsInteger(SyntaxNode value, TypeSymbol type) => AsNumber(value, type).Kind is TypeKind.Integer or TypeKind.Unknown;
}
