using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Gives each expression its symbols and its type.</summary>
internal sealed class ExpressionBinder(Binder binder, BoundProgram program, SemanticErrors errors)
{
    /// <param name="node">The expression.</param>
    /// <param name="dividesReals">Whether it is assigned to a real, which makes each <c>/</c> in it real division.</param>
    public TypeSymbol BindValue(SyntaxNode node, bool dividesReals = false) => program.SetType(node, node.Kind switch
    {
        SyntaxKind.Name => BindName(node),
        SyntaxKind.Integer => TypeSymbol.Integer,
        SyntaxKind.Real => TypeSymbol.Real,
        SyntaxKind.True or SyntaxKind.False => TypeSymbol.Boolean,
        SyntaxKind.Chain or SyntaxKind.Comparison => BindChain(new ChainSyntax(node), dividesReals),
        _ => BindNested(node, dividesReals),
    });

    public void BindCondition(SyntaxNode node)
    {
        TypeSymbol type = BindValue(node);
        bool countsAsCondition = type == TypeSymbol.Integer && binder.Traits.IntegersAreConditions;
        if (type.Kind is not (TypeKind.Boolean or TypeKind.Unknown) && !countsAsCondition)
            errors.NoCondition(node, type);
    }

    public void BindInteger(SyntaxNode node, string what)
    {
        TypeSymbol type = BindValue(node);
        if (!binder.Conversions.IsInteger(node, type))
            errors.NoInteger(node, what, type);
    }

    /// <summary>Binds SW's <c>toint</c> or <c>tofloat</c>, and gives the type that it converts to.</summary>
    public TypeSymbol BindConversion(UnarySyntax conversion)
    {
        SyntaxNode operand = conversion.Operand;
        TypeSymbol from = BindValue(operand), to = conversion.Node.Kind == SyntaxKind.ToReal ? TypeSymbol.Real : TypeSymbol.Integer;
        if (from == TypeSymbol.Boolean)
            errors.ConvertsBool(operand);
        else if (from != to)
            program.AddConversion(operand, to == TypeSymbol.Real ? Conversion.ToReal : Conversion.ToInteger);
        else if (binder.Places.IsPlace(operand))
            errors.AlreadyOfType(operand, to);
        return to;
    }

    /// <summary>Binds an expression that may hold others to any depth.</summary>
    private TypeSymbol BindNested(SyntaxNode node, bool dividesReals)
    {
        DeepStack.Check();
        switch (node.Kind)
        {
            case SyntaxKind.Element:
                return binder.Places.BindElement(new ElementSyntax(node));
            case SyntaxKind.Call:
                return binder.Calls.BindValue(new CallSyntax(node));
            case SyntaxKind.Parenthesized:
                return BindValue(new UnarySyntax(node).Operand, dividesReals);
            case SyntaxKind.Conjunction or SyntaxKind.Disjunction:
                foreach (SyntaxNode condition in new LogicSyntax(node).Conditions)
                    BindCondition(condition);
                return TypeSymbol.Boolean;
            case SyntaxKind.Not when binder.Traits.IntegerOfTrue is not null:
                BindCondition(new UnarySyntax(node).Operand);
                return TypeSymbol.Boolean;
            case SyntaxKind.Positive or SyntaxKind.Negative:
                return BindUnary(new UnarySyntax(node), dividesReals);
            case SyntaxKind.Not or SyntaxKind.Complement or SyntaxKind.Odd:
                return BindUnary(new UnarySyntax(node), dividesReals: false);
            case SyntaxKind.Increment or SyntaxKind.Decrement:
                errors.StepGivesNewValue(node);
                return binder.Places.BindIncrement(new IncrementSyntax(node));
            case SyntaxKind.ToInteger or SyntaxKind.ToReal:
                return BindConversion(new UnarySyntax(node));
            case SyntaxKind.Text:
                errors.TextAsArgument(node);
                return TypeSymbol.Unknown;
            default:
                return TypeSymbol.Unknown;
        }
    }

    private TypeSymbol BindName(SyntaxNode name) => binder.Names.Resolve(name, isIndexed: false, binder.CurrentRoutine) switch
    {
        VariableSymbol variable => binder.Places.TypeOfScalar(name, variable),
        ConstantSymbol constant => constant.Type,
        CallableSymbol callee => binder.Calls.BindBareName(name, callee),
        _ => TypeSymbol.Unknown,
    };

    private TypeSymbol BindUnary(UnarySyntax unary, bool dividesReals) =>
        binder.Operators.CheckUnary(unary, BindValue(unary.Operand, dividesReals));

    private TypeSymbol BindChain(ChainSyntax chain, bool dividesReals)
    {
        // An operator for integers alone keeps what is to its left, and its right operand, from becoming reals.
        SyntaxNode? lastForIntegers = dividesReals ? FindLastIntegerOperator(chain) : null;
        bool isReached = dividesReals && lastForIntegers is null;

        TypeSymbol type = BindValue(chain.Head, isReached);
        foreach (LinkSyntax link in chain.Links)
        {
            BindValue(link.Right, isReached);
            type = binder.Operators.CheckBinary(link, isReached);
            isReached |= link.Operator == lastForIntegers;
        }

        return type;
    }

    private static SyntaxNode? FindLastIntegerOperator(ChainSyntax chain)
    {
        SyntaxNode? last = null;
        foreach (LinkSyntax link in chain.Links)
        {
            if (link.Operator.Kind is not (SyntaxKind.Add or SyntaxKind.Subtract or SyntaxKind.Multiply or SyntaxKind.Divide))
                last = link.Operator;
        }

        return last;
    }
}
