using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Binds the places that hold a value: variables, and the elements of arrays.</summary>
internal sealed class PlaceBinder(Binder binder, BoundProgram program, SemanticErrors errors)
{
    /// <summary>Whether a bound expression is a place, and so has an address.</summary>
    public bool IsPlace(SyntaxNode node) =>
        node.Kind == SyntaxKind.Element || (node.Kind == SyntaxKind.Name && program.SymbolOf(node) is VariableSymbol);

    /// <summary>Binds a place that is given a value, and gives its type.</summary>
    public TypeSymbol BindTarget(SyntaxNode target)
    {
        if (target.Kind == SyntaxKind.Element)
            return binder.Expressions.BindValue(target);

        Symbol? symbol = binder.Names.Resolve(target, isIndexed: false, binder.CurrentRoutine);
        if (symbol is RoutineSymbol { IsOpen: true, Type.Kind: TypeKind.Integer } function && binder.Traits.CallsByName)
            symbol = ResultVariableOf(function);
        if (symbol is not (VariableSymbol or null))
            errors.Assigned(target, symbol);
        if (symbol is not VariableSymbol variable)
            return TypeSymbol.Unknown;

        program.SetSymbol(target, variable);
        return program.SetType(target, TypeOfScalar(target, variable));
    }

    /// <summary>Binds <c>++</c> or <c>--</c>, and gives the type of its variable.</summary>
    public TypeSymbol BindIncrement(IncrementSyntax increment)
    {
        TypeSymbol type = BindTarget(increment.Target);
        if (type != TypeSymbol.Boolean)
            return type;
        errors.WrongOperand(increment.Operator, "a number", type);
        return TypeSymbol.Unknown;
    }

    public TypeSymbol BindElement(ElementSyntax element)
    {
        Symbol? symbol = binder.Names.Resolve(element.Array, isIndexed: true, binder.CurrentRoutine);
        binder.Expressions.BindInteger(element.Index, "an index");
        if (symbol is not VariableSymbol { IsArray: true } array)
        {
            if (symbol is not null)
                errors.Indexed(element.Array, symbol);
            return TypeSymbol.Unknown;
        }

        CheckConstantIndex(element.Index, array);
        return array.Type;
    }

    /// <summary>The type of a variable that stands without an index.</summary>
    public TypeSymbol TypeOfScalar(SyntaxNode name, VariableSymbol variable)
    {
        if (!variable.IsArray)
            return variable.Type;
        errors.NotIndexed(name);
        return TypeSymbol.Unknown;
    }

    private void CheckConstantIndex(SyntaxNode index, VariableSymbol array)
    {
        if (program.TypeOf(index) == TypeSymbol.Integer
            && new ConstantFolder(program).TryFold(index, out long value)
            && (ulong)value >= (ulong)array.Length)
            errors.IndexOutside(index, value, array);
    }

    private VariableSymbol ResultVariableOf(RoutineSymbol function) => function.ResultVariable ??= binder.Frames.Allocate(
        function, new VariableSymbol(function.Name, function.Span, function.BodyLevel) { Type = function.Type });
}
