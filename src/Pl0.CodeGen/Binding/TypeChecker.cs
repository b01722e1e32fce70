using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>The rules of types: what converts to what, and which of the machine's operators an operator of the source becomes.</summary>
internal sealed class TypeChecker(BoundProgram program, LanguageTraits traits, SemanticErrors errors)
{
    /// <summary>Arranges for a value to be stored as another type; false if it cannot be.</summary>
    public bool TryStore(SyntaxNode value, ValueKind from, ValueKind to)
    {
        if (from == to || from == ValueKind.Unknown || to == ValueKind.Unknown)
            return true;

        switch (AsNumber(value, from), to)
        {
            case (ValueKind.Integer, ValueKind.Integer):
                return true;
            case (ValueKind.Integer, ValueKind.Real):
                program[value].Conversion |= Conversion.ToReal;
                return true;
            case (ValueKind.Real, ValueKind.Integer):
                program[value].Conversion |= Conversion.ToInteger;
                errors.Truncates(value);
                return true;
            case (ValueKind.Integer, ValueKind.Boolean) when traits.IntegerOfTrue is not null:
                program[value].Conversion |= Conversion.ToBoolean;
                return true;
            default:
                return false;
        }
    }

    /// <summary>The type of a value where a number is wanted. In a language of integers alone, a bool becomes one.</summary>
    public ValueKind AsNumber(SyntaxNode value, ValueKind type)
    {
        if (type != ValueKind.Boolean || traits.IntegerOfTrue is null)
            return type;
        if (traits.IntegerOfTrue < 0)
            program[value].Conversion |= Conversion.Negate;
        return ValueKind.Integer;
    }

    public bool IsInteger(SyntaxNode value, ValueKind type) => AsNumber(value, type) is ValueKind.Integer or ValueKind.Unknown;

    /// <summary>Checks a sign, <c>not</c>, <c>!</c> or <c>odd</c>, and gives the type of its result.</summary>
    public ValueKind CheckUnary(SyntaxNode node, ValueKind operand)
    {
        TextSpan symbol = node.Kind is SyntaxKind.Not or SyntaxKind.Odd ? node.FirstWord : node.Span with { Length = 1 };
        if (node.Kind == SyntaxKind.Not)
        {
            program[node].Value = (int)Operator.Equal;
            Require(operand is ValueKind.Boolean or ValueKind.Unknown, symbol, "a bool", operand);
            return ValueKind.Boolean;
        }

        operand = AsNumber(node.First, operand);
        if (node.Kind is SyntaxKind.Positive or SyntaxKind.Negative)
        {
            program[node].Value = (int)(operand == ValueKind.Real ? Operator.NegateReal : Operator.Negate);
            return Require(operand != ValueKind.Boolean, symbol, "a number", operand) ? operand : ValueKind.Unknown;
        }

        program[node].Value = (int)(node.Kind == SyntaxKind.Odd ? Operator.Odd : Operator.BitNot);
        Require(operand is ValueKind.Integer or ValueKind.Unknown, symbol, "an integer", operand);
        return node.Kind == SyntaxKind.Odd ? ValueKind.Boolean : ValueKind.Integer;
    }

    /// <summary>Checks one operator of a chain or a comparison, and gives the type of its result.</summary>
    /// <param name="left">The first operand, or the operator before this one, which stands for the result so far.</param>
    /// <param name="operator">The operator, whose next sibling is the right operand.</param>
    /// <param name="dividesReals">Whether <c>/</c> is real division even between integers.</param>
    public ValueKind CheckBinary(SyntaxNode left, SyntaxNode @operator, bool dividesReals)
    {
        SyntaxKind kind = @operator.Kind;
        SyntaxNode right = @operator.Next;
        ValueKind a = AsNumber(left, program[left].Type), b = AsNumber(right, program[right].Type);
        (Operator onIntegers, Operator? onReals) = OperatorsOf(kind);
        program[@operator].Value = (int)onIntegers;

        bool isRelation = kind >= SyntaxKind.Equal, isLogic = kind is SyntaxKind.And or SyntaxKind.Or;
        ValueKind operands =
            a == ValueKind.Unknown || b == ValueKind.Unknown ? ValueKind.Unknown
            : isLogic ? Both(ValueKind.Boolean, a, b, @operator, "bools")
            : onReals is null ? Both(ValueKind.Integer, a, b, @operator, "integers")
            : a == ValueKind.Boolean || b == ValueKind.Boolean ? CompareBools(a, b, @operator)
            : a == ValueKind.Real || b == ValueKind.Real || (dividesReals && kind == SyntaxKind.Divide) ? ValueKind.Real
            : ValueKind.Integer;
        if (operands == ValueKind.Real)
        {
            program[@operator].Value = (int)onReals.GetValueOrDefault();
            TryStore(left, a, ValueKind.Real);
            TryStore(right, b, ValueKind.Real);
        }

        return program[@operator].Type = isRelation || isLogic ? ValueKind.Boolean : operands;
    }

    private static (Operator OnIntegers, Operator? OnReals) OperatorsOf(SyntaxKind kind) => kind switch
    {
        SyntaxKind.Add => (Operator.Add, Operator.AddReal),
        SyntaxKind.Subtract => (Operator.Subtract, Operator.SubtractReal),
        SyntaxKind.Multiply => (Operator.Multiply, Operator.MultiplyReal),
        SyntaxKind.Divide => (Operator.Divide, Operator.DivideReal),
        SyntaxKind.Remainder => (Operator.Remainder, null),
        SyntaxKind.And or SyntaxKind.BitAnd => (Operator.BitAnd, null),
        SyntaxKind.Or or SyntaxKind.BitOr => (Operator.BitOr, null),
        SyntaxKind.BitXor => (Operator.BitXor, null),
        SyntaxKind.Equal => (Operator.Equal, Operator.EqualReal),
        SyntaxKind.NotEqual => (Operator.NotEqual, Operator.NotEqualReal),
        SyntaxKind.Less => (Operator.Less, Operator.LessReal),
        SyntaxKind.LessOrEqual => (Operator.LessOrEqual, Operator.LessOrEqualReal),
        SyntaxKind.Greater => (Operator.Greater, Operator.GreaterReal),
        _ => (Operator.GreaterOrEqual, Operator.GreaterOrEqualReal),
    };

    private ValueKind Both(ValueKind wanted, ValueKind a, ValueKind b, SyntaxNode @operator, string needs) =>
        Require(a == wanted && b == wanted, @operator.Span, needs, a == wanted ? b : a) ? wanted : ValueKind.Unknown;

    private ValueKind CompareBools(ValueKind a, ValueKind b, SyntaxNode @operator)
    {
        if (@operator.Kind is not (SyntaxKind.Equal or SyntaxKind.NotEqual))
            errors.WrongOperand(@operator.Span, "numbers", ValueKind.Boolean);
        else if (a != b)
            errors.ComparesBoolWithNumber(@operator);
        else
            return ValueKind.Boolean;
        return ValueKind.Unknown;
    }

    private bool Require(bool holds, TextSpan @operator, string needs, ValueKind found)
    {
        if (!holds)
            errors.WrongOperand(@operator, needs, found);
        return holds;
    }
}
