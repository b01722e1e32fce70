using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Binds calls: what is called, and how each argument fits its parameter.</summary>
internal sealed class CallBinder(Binder binder, BoundProgram program, SemanticErrors errors)
{
    /// <summary>Binds a call whose value is wanted, and gives its type.</summary>
    public TypeSymbol BindValue(CallSyntax call) => BindCall(call) is { } callee ? ResultOf(call.Name, callee) : TypeSymbol.Unknown;

    /// <summary>Binds a function's name that stands alone in an expression, and gives the type of its result.</summary>
    public TypeSymbol BindBareName(SyntaxNode name, CallableSymbol callee)
    {
        if (!binder.Traits.CallsByName)
        {
            errors.FunctionAsVariable(name);
            return TypeSymbol.Unknown;
        }

        TypeSymbol result = ResultOf(name, callee);
        return !result.IsUnknown && CheckCount(name, callee, 0) ? result : TypeSymbol.Unknown;
    }

    /// <summary>Gives what is called, unless the call is in error.</summary>
    public CallableSymbol? BindCall(CallSyntax call)
    {
        // The routine may be declared in the part of the source that was never read.
        bool mayBeUnread = program.Tree.Damage.IsCutShort;
        Symbol? symbol = mayBeUnread ? null : binder.Names.Resolve(call.Name, isIndexed: false, binder.CurrentRoutine);
        if (symbol is not (CallableSymbol or null))
            errors.Called(call.Name, symbol);

        if (symbol is not CallableSymbol callee || !CheckCount(call.Name, callee, call.Arguments.Count))
        {
            BindStrayArguments(call.Arguments);
            return null;
        }

        int position = 0;
        foreach (SyntaxNode argument in call.Arguments)
            BindArgument(argument, callee, ++position);
        return callee;
    }

    /// <summary>Arguments that have no parameters may still have mistakes of their own.</summary>
    private void BindStrayArguments(SyntaxList arguments)
    {
        foreach (SyntaxNode argument in arguments)
        {
            if (argument.Kind != SyntaxKind.Text)
                binder.Expressions.BindValue(argument);
        }
    }

    private void BindArgument(SyntaxNode argument, CallableSymbol callee, int position)
    {
        Parameter parameter = callee.Parameters[position - 1];
        TypeSymbol found = binder.Expressions.BindValue(argument), expected = TypeSymbol.Of(parameter.Type.Kind);
        if (found.IsUnknown)
            return;

        if (parameter.IsReference && !binder.Places.IsPlace(argument))
            errors.NotReferable(argument, callee, position);
        else if (parameter.IsReference ? found != expected : !binder.Conversions.TryStore(argument, found, expected))
            errors.WrongArgument(argument, callee, position, expected, found);
    }

    private bool CheckCount(SyntaxNode name, CallableSymbol callee, int count)
    {
        if (count != callee.Parameters.Length)
            errors.ArgumentCount(name, callee.Parameters.Length, count);
        return count == callee.Parameters.Length;
    }

    private TypeSymbol ResultOf(SyntaxNode name, CallableSymbol callee)
    {
        if (binder.Routines.Inference is { } inference && callee is RoutineSymbol function)
            return inference.Guess(function);
        if (callee.Type != TypeSymbol.None)
            return callee.Type;

        // A syntax error may have swallowed the function's only 'return'.
        if (!binder.Traits.DeclaresTypes || !program.Tree.Damage.StructureIsInDoubt)
            errors.GivesNoValue(name, callee);
        return TypeSymbol.Unknown;
    }
}
