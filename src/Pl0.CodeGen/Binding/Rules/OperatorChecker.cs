using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>
/// Checks the operands of an operator, converts them to one type, and chooses the operation for that type.
/// </summary>
/// <remarks>Each method takes operands that have been bound, and gives the type of the result.</remarks>
internal readonly struct OperatorChecker(
    BoundProgram program, LanguageTraits traits, Conversions conversions, SemanticErrors errors)
{
    public TypeSymbol CheckSign(UnarySyntax sign)
    {
        SyntaxNode operand = sign.Operand;
        bool isMinus = sign.Node.Kind == SyntaxKind.Negative;
        TypeSymbol type = program.TypeOf(operand);
        if (type.IsUnknown)
            return type;

        type = type.IsNumber ? type : TypeSymbol.Integer;
        if (!TryWidenOperand(operand, type, followsMinus: isMinus))
            return Refuse(sign.Operator, operand, "a number");
        program.SetOperation(sign.Node, isMinus ? Recipes.OfNegation(type) : Recipe.Nothing);
        return type;
    }

    /// <summary>Checks <c>odd</c>, or TINY's <c>!</c>.</summary>
    public TypeSymbol CheckIntegerOperator(UnarySyntax unary)
    {
        bool isOdd = unary.Node.Kind == SyntaxKind.Odd;
        program.SetOperation(unary.Node, new Recipe(isOdd ? Operator.Odd : Operator.BitNot));
        if (!conversions.TryWiden(unary.Operand, TypeSymbol.Integer))
            Refuse(unary.Operator, unary.Operand, "an integer");
        return isOdd ? TypeSymbol.Boolean : TypeSymbol.Integer;
    }

    /// <param name="link">One operator of a chain, or that of a compound assignment.</param>
    /// <param name="quotient">What <c>/</c> gives between integers here.</param>
    /// <param name="takesIntegers">Whether the operator is for integers alone.</param>
    public TypeSymbol CheckArithmetic(LinkSyntax link, TypeSymbol quotient, bool takesIntegers)
    {
        SyntaxKind kind = link.Operator.Kind;
        bool isLogic = kind is SyntaxKind.And or SyntaxKind.Or;
        TypeSymbol a = program.TypeOf(link.Left), b = program.TypeOf(link.Right);
        bool staysInteger = a == TypeSymbol.Integer && b == a && quotient == a && !isLogic;
        TypeSymbol type = staysInteger ? a : WidenOperands(link, a, b, quotient, takesIntegers);
        program.SetOperation(link.Operator, Recipes.OfArithmetic(kind, type));
        return program.SetType(link.Operator, isLogic ? TypeSymbol.Boolean : type);
    }

    public TypeSymbol CheckRelation(ComparisonSyntax comparison)
    {
        (SyntaxNode left, SyntaxNode relation, SyntaxNode right) = (comparison.Left, comparison.Relation, comparison.Right);
        TypeSymbol a = program.TypeOf(left), b = program.TypeOf(right);
        bool isOrder = relation.Kind is not (SyntaxKind.Equal or SyntaxKind.NotEqual);
        TypeSymbol? type = ComparedAs(a, b, isOrder);

        // Nil is the cell 0, so comparing with it needs no look at the object.
        bool hasNil = a == TypeSymbol.Nil || b == TypeSymbol.Nil;
        if (type is not null && conversions.TryWiden(left, type) && conversions.TryWiden(right, type))
            program.SetOperation(relation, Recipes.OfRelation(relation.Kind, hasNil ? TypeSymbol.Nil : type));
        else
            RefuseComparison(relation.Span, left, right, isOrder);
        return program.SetType(relation, TypeSymbol.Boolean);
    }

    /// <summary>Checks <c>x in [a, b..c]</c>. The value is kept in one cell, so it and every bound get one type.</summary>
    public TypeSymbol CheckMembership(MembershipSyntax membership, List<(SyntaxNode Node, bool IsInRange)> bounds)
    {
        SyntaxNode value = membership.Value, widest = value;
        TypeSymbol type = program.TypeOf(value);
        foreach ((SyntaxNode bound, bool isInRange) in bounds)
        {
            if (ComparedAs(type, program.TypeOf(bound), isInRange) is not { } common)
                return RefuseComparison(bound.Span, widest, bound, isInRange);
            (type, widest) = (common, common == type ? widest : bound);
        }

        if (!conversions.TryWiden(value, type))
            return RefuseComparison(widest.Span, value, widest, isOrder: false);
        foreach ((SyntaxNode bound, bool isInRange) in bounds)
        {
            if (!conversions.TryWiden(bound, type))
                return RefuseComparison(bound.Span, widest, bound, isInRange);
        }

        return TypeSymbol.Boolean;
    }

    private TypeSymbol? ComparedAs(TypeSymbol a, TypeSymbol b, bool isOrder) =>
        a.IsUnknown || b.IsUnknown ? TypeSymbol.Unknown : Conversions.Common(a, b) switch
        {
            { Kind: TypeKind.Boolean } when isOrder || traits.IntegerOfTrue < 0 => TypeSymbol.Integer,
            { Kind: TypeKind.Object or TypeKind.Nil } when isOrder => null,
            var common => common,
        };

    /// <summary>Converts both operands to the type that their operator works on, and gives that type.</summary>
    private TypeSymbol WidenOperands(LinkSyntax link, TypeSymbol a, TypeSymbol b, TypeSymbol quotient, bool takesIntegers) =>
        link.Operator.Kind switch
        {
            _ when a.IsUnknown || b.IsUnknown => TypeSymbol.Unknown,
            SyntaxKind.And or SyntaxKind.Or => WidenBoth(link, TypeSymbol.Boolean, "bools"),
            _ when takesIntegers => WidenBoth(link, TypeSymbol.Integer, "integers"),
            SyntaxKind.Add when Joins(link, a, b) => WidenBoth(link, TypeSymbol.String, "strings"),
            SyntaxKind.Divide => WidenNumbers(link, a, b, quotient),
            _ => WidenNumbers(link, a, b, TypeSymbol.Integer),
        };

    // Two chars add, as numbers, unless one of them is meant as text.
    private bool Joins(LinkSyntax link, TypeSymbol a, TypeSymbol b) =>
        a.IsText && b.IsText && (IsMeantAsText(link.Left) || IsMeantAsText(link.Right));

    private bool IsMeantAsText(SyntaxNode value) => Conversions.Unwrap(value) is var inner && inner.Kind switch
    {
        _ when program.TypeOf(value) == TypeSymbol.String => true,
        SyntaxKind.Call => program.SymbolOf(new CallSyntax(inner).Name) is BuiltInSymbol { Function.GivesText: true },
        _ => inner.Kind == SyntaxKind.Text,
    };

    private TypeSymbol WidenNumbers(LinkSyntax link, TypeSymbol a, TypeSymbol b, TypeSymbol betweenIntegers)
    {
        if (AreRealAndDecimal(a, b))
        {
            errors.RealMeetsDecimal(link.Operator.Span);
            return TypeSymbol.Unknown;
        }

        if (link.Operator.Kind == SyntaxKind.Add && (IsStringOrQuoted(link.Left) || IsStringOrQuoted(link.Right)))
        {
            SyntaxNode other = IsStringOrQuoted(link.Left) ? link.Right : link.Left;
            errors.JoinsOtherType(link.Operator, other, program.TypeOf(other));
            return TypeSymbol.Unknown;
        }

        return WidenBoth(link, HasFraction(a) ? a : HasFraction(b) ? b : betweenIntegers, "numbers");
    }

    private bool IsStringOrQuoted(SyntaxNode value) =>
        program.TypeOf(value) == TypeSymbol.String || Conversions.IsQuoted(value);

    private TypeSymbol WidenBoth(LinkSyntax link, TypeSymbol type, string needs)
    {
        if (!conversions.TryWiden(link.Left, type))
            return Refuse(link.Operator.Span, link.Left, needs);
        bool followsMinus = link.Operator.Kind == SyntaxKind.Subtract;
        return TryWidenOperand(link.Right, type, followsMinus) ? type : Refuse(link.Operator.Span, link.Right, needs);
    }

    // A quoted character counts as its code only after '-', as in c - '0'.
    private bool TryWidenOperand(SyntaxNode operand, TypeSymbol type, bool followsMinus)
    {
        if (!followsMinus || program.TypeOf(operand) != TypeSymbol.Char)
            return conversions.TryWiden(operand, type);
        program.SetConvertedType(operand, type);
        return true;
    }

    private TypeSymbol Refuse(TextSpan @operator, SyntaxNode operand, string needs)
    {
        if (conversions.IsMereCondition(operand))
            errors.ConditionAsNumber(operand);
        else if (Conversions.IsQuoted(operand) && program.TypeOf(operand) == TypeSymbol.Char)
            errors.QuotedAsNumber(operand);
        else
            errors.WrongOperand(@operator, needs, program.TypeOf(operand));
        return TypeSymbol.Unknown;
    }

    private TypeSymbol RefuseComparison(TextSpan at, SyntaxNode left, SyntaxNode right, bool isOrder)
    {
        TypeSymbol a = program.TypeOf(left), b = program.TypeOf(right);
        if (AreRealAndDecimal(a, b))
            errors.RealMeetsDecimal(at);
        else if (Conversions.Common(a, b) is not { } common)
            errors.CannotCompare(at, a, b);
        else if (common.Kind is TypeKind.Object or TypeKind.Nil)
            errors.ObjectsHaveNoOrder(at);
        else if (traits.IntegerOfTrue is null && !isOrder)
            errors.ComparesBoolWithNumber(at);
        else
            Refuse(at, conversions.CanWiden(left, common.IsNumber ? common : TypeSymbol.Integer) ? right : left, "numbers");
        return TypeSymbol.Unknown;
    }

    private static bool HasFraction(TypeSymbol type) => type.Kind is TypeKind.Real or TypeKind.Decimal;

    private static bool AreRealAndDecimal(TypeSymbol a, TypeSymbol b) => a != b && HasFraction(a) && HasFraction(b);
}
