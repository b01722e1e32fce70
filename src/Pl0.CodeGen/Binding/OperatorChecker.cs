using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Checks the types of operands, and decides which of the machine's operators an operator of the source becomes.</summary>
internal sealed class OperatorChecker(BoundProgram program, Conversions conversions, SemanticErrors errors)
{
    /// <summary>Checks a sign, <c>not</c>, <c>!</c> or <c>odd</c>, and gives the type of its result.</summary>
    public TypeSymbol CheckUnary(UnarySyntax unary, TypeSymbol operand)
    {
        SyntaxNode node = unary.Node;
        if (node.Kind == SyntaxKind.Not)
        {
            program.SetOperator(node, Operator.Equal);
            Require(operand.Kind is TypeKind.Boolean or TypeKind.Unknown, unary.Operator, "a bool", operand);
            return TypeSymbol.Boolean;
        }

        operand = conversions.AsNumber(unary.Operand, operand);
        if (node.Kind is SyntaxKind.Positive or SyntaxKind.Negative)
        {
            program.SetOperator(node, operand == TypeSymbol.Real ? Operator.NegateReal : Operator.Negate);
            return Require(operand != TypeSymbol.Boolean, unary.Operator, "a number", operand) ? operand : TypeSymbol.Unknown;
        }

        program.SetOperator(node, node.Kind == SyntaxKind.Odd ? Operator.Odd : Operator.BitNot);
        Require(operand.Kind is TypeKind.Integer or TypeKind.Unknown, unary.Operator, "an integer", operand);
        return node.Kind == SyntaxKind.Odd ? TypeSymbol.Boolean : TypeSymbol.Integer;
    }

    /// <summary>Checks one operator of a chain or a comparison, and gives the type of its result.</summary>
    /// <param name="link">The operator, with its operands bound.</param>
    /// <param name="dividesReals">Whether <c>/</c> is real division even between integers.</param>
    public TypeSymbol CheckBinary(LinkSyntax link, bool dividesReals)
    {
        SyntaxNode @operator = link.Operator;
        SyntaxKind kind = @operator.Kind;
        TypeSymbol a = conversions.AsNumber(link.Left, program.TypeOf(link.Left));
        TypeSymbol b = conversions.AsNumber(link.Right, program.TypeOf(link.Right));
        (Operator onIntegers, Operator? onReals) = OperatorsOf(kind);
        program.SetOperator(@operator, onIntegers);

        bool isRelation = kind >= SyntaxKind.Equal, isLogic = kind is SyntaxKind.And or SyntaxKind.Or;
        TypeSymbol operands =
            a.IsUnknown || b.IsUnknown ? TypeSymbol.Unknown
            : isLogic ? Both(TypeSymbol.Boolean, a, b, @operator, "bools")
            : onReals is null ? Both(TypeSymbol.Integer, a, b, @operator, "integers")
            : a == TypeSymbol.Boolean || b == TypeSymbol.Boolean ? CompareBools(a, b, @operator)
            : a == TypeSymbol.Real || b == TypeSymbol.Real || (dividesReals && kind == SyntaxKind.Divide) ? TypeSymbol.Real
            : TypeSymbol.Integer;
        if (operands == TypeSymbol.Real)
        {
            program.SetOperator(@operator, onReals.GetValueOrDefault());
            conversions.TryStore(link.Left, a, TypeSymbol.Real);
            conversions.TryStore(link.Right, b, TypeSymbol.Real);
        }

        return program.SetType(@operator, isRelation || isLogic ? TypeSymbol.Boolean : operands);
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

    private TypeSymbol Both(TypeSymbol wanted, TypeSymbol a, TypeSymbol b, SyntaxNode @operator, string needs) =>
        Require(a == wanted && b == wanted, @operator.Span, needs, a == wanted ? b : a) ? wanted : TypeSymbol.Unknown;

    private TypeSymbol CompareBools(TypeSymbol a, TypeSymbol b, SyntaxNode @operator)
    {
        if (@operator.Kind is not (SyntaxKind.Equal or SyntaxKind.NotEqual))
            errors.WrongOperand(@operator.Span, "numbers", TypeSymbol.Boolean);
        else if (a != b)
            errors.ComparesBoolWithNumber(@operator);
        else
            return TypeSymbol.Boolean;
        return TypeSymbol.Unknown;
    }

    private bool Require(bool holds, TextSpan @operator, string needs, TypeSymbol found)
    {
        if (!holds)
            errors.WrongOperand(@operator, needs, found);
        return holds;
    }
}
