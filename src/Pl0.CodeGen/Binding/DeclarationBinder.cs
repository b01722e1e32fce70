using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Binds the declarations of constants, variables and arrays.</summary>
internal sealed class DeclarationBinder(Binder binder, BoundProgram program, SemanticErrors errors)
{
    /// <summary>A declaration's type, which is integer unless it states one.</summary>
    public static TypeSymbol BindType(SyntaxNode? type) => type?.Kind switch
    {
        SyntaxKind.RealType => TypeSymbol.Real,
        SyntaxKind.BooleanType => TypeSymbol.Boolean,
        _ => TypeSymbol.Integer,
    };

    public void BindConstant(ConstantSyntax syntax)
    {
        RoutineSymbol owner = binder.CurrentRoutine;
        TypeSymbol type = binder.Expressions.BindValue(syntax.Value);
        long? cell = Fold(syntax.Value, isSize: false);
        var constant = new ConstantSymbol(binder.Names.TextOf(syntax.Name), syntax.Name.Span, owner.BodyLevel)
        {
            Type = type,
            Cell = cell.GetValueOrDefault(),
            IsDamaged = cell is null,
        };
        binder.Names.Declare(syntax.Name, program.Register(constant), owner);
    }

    public void BindVariable(VariableSyntax syntax)
    {
        SyntaxNode name = syntax.Name;
        TypeSymbol type = BindType(syntax.Type);
        int? length = syntax.Size is { } size ? BindSize(size) : 0;
        VariableSymbol variable = binder.Host.Claim(name, type, length) ?? DeclareVariable(name, type, length);
        if (syntax.InitialValue is { } value)
        {
            program.SetSymbol(name, variable);
            binder.Statements.BindAssignedValue(value, program.SetType(name, variable.Type));
        }
    }

    private VariableSymbol DeclareVariable(SyntaxNode name, TypeSymbol type, int? length)
    {
        RoutineSymbol owner = binder.CurrentRoutine;
        var variable = new VariableSymbol(binder.Names.TextOf(name), name.Span, owner.BodyLevel)
        {
            Type = type,
            Length = length ?? 1,
            IsDamaged = length is null,
        };
        binder.Names.Declare(name, binder.Frames.Allocate(owner, variable), owner);
        return variable;
    }

    /// <summary>The length of an array; null if it has an error.</summary>
    private int? BindSize(SyntaxNode size)
    {
        binder.Expressions.BindValue(size);
        long? length = Fold(size, isSize: true);
        if (length < 1)
            errors.SizeNotPositive(size, length.Value);

        // Any length beyond the largest frame is too large, and is reported as that.
        return length >= 1 ? (int)Math.Min(length.Value, Frame.MaxSize) : null;
    }

    /// <summary>The value of a bound expression that must be constant; null if it has an error.</summary>
    private long? Fold(SyntaxNode value, bool isSize)
    {
        if (program.TypeOf(value).IsUnknown)
            return null;

        var folder = new ConstantFolder(program);
        if (folder.TryFold(value, out long cell))
            return cell;
        if (folder.Fault is { } fault)
            errors.ConstantFaults(folder.Culprit, fault);
        else if (!program.TypeOf(folder.Culprit).IsUnknown)
            errors.NoConstant(folder.Culprit, isSize);
        return null;
    }
}
