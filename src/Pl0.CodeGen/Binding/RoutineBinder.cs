using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Binds blocks, procedures and functions, and the <c>return</c> that leaves them.</summary>
/// <param name="binder">The other parts.</param>
/// <param name="program">Takes the findings.</param>
/// <param name="errors">Takes the mistakes.</param>
/// <param name="inferred">The routines of a first pass, whose types are now known; null in the first pass.</param>
internal sealed class RoutineBinder(Binder binder, BoundProgram program, SemanticErrors errors, List<RoutineSymbol>? inferred)
{
    /// <summary>Set while the types of functions are being guessed; null when they are known.</summary>
    public ResultInference? Inference { get; private set; }

    public void BindBlock(BlockSyntax block)
    {
        binder.CurrentRoutine.Block = block;
        foreach (SyntaxNode item in block.Items)
        {
            if (item.Kind is SyntaxKind.Procedure or SyntaxKind.Function)
                Announce(new RoutineSyntax(item));
        }

        foreach (SyntaxNode item in block.Items)
            binder.Statements.Bind(item);
    }

    public void BindRoutine(RoutineSyntax syntax)
    {
        DeepStack.Check();

        // Only a routine that is out of place, among statements, has not been announced.
        RoutineSymbol routine = program.SymbolOf(syntax.Node) as RoutineSymbol ?? Announce(syntax);
        RoutineSymbol parent = binder.CurrentRoutine;
        binder.Names.Declare(syntax.Name, routine, parent);
        if (routine.BodyLevel == Verifier.MaxRoutineDepth + 1)
            errors.RoutineTooDeep(syntax.Name);

        int outer = binder.Names.Scopes.EnterBlock();
        (binder.CurrentRoutine, routine.IsOpen) = (routine, true);
        DeclareParameters(syntax.Parameters, routine);
        BindBlock(syntax.Block);
        (binder.CurrentRoutine, routine.IsOpen) = (parent, false);
        binder.Names.Scopes.LeaveBlock(outer);
    }

    public void BindReturn(ReturnSyntax statement)
    {
        if (statement.Value is not { } value)
            return;

        RoutineSymbol routine = binder.CurrentRoutine;
        TypeSymbol found = binder.Expressions.BindValue(value);
        routine.IsDamaged |= binder.Traits.DeclaresTypes && program.Tree.Damage.Covers(value.Span.Start);
        if (Inference is not null && routine != program.Main)
            Inference.NoteReturn(routine, value);
        else if (routine.Type != TypeSymbol.None && !binder.Conversions.TryStore(value, found, routine.Type))
            errors.ResultsMix(value, routine, found);
    }

    /// <summary>Makes a routine known before its declaration, so that routines can call each other.</summary>
    private RoutineSymbol Announce(RoutineSyntax syntax)
    {
        SyntaxNode name = syntax.Name;
        int index = program.Routines.Count;
        Parameter[] parameters = ParametersOf(syntax.Parameters);
        var routine = new RoutineSymbol(binder.Names.TextOf(name), name.Span, binder.CurrentRoutine, parameters, index)
        {
            Type = inferred?[index].Type ?? (syntax.IsFunction ? TypeSymbol.Integer : TypeSymbol.None),
            IsDamaged = program.Tree.Damage.Covers(name.Span.Start),
        };
        program.Routines.Add(program.Register(routine));
        program.SetSymbol(syntax.Node, routine);

        ScopeTable scopes = binder.Names.Scopes;
        if (name.Kind != SyntaxKind.Error && scopes.FindInThisBlock(name.Name, NameSpace.Forward) is null)
            scopes.Add(name.Name, NameSpace.Forward, routine);
        if (binder.Traits.DeclaresTypes && inferred is null)
            Inference ??= new ResultInference(program);
        return routine;
    }

    private static Parameter[] ParametersOf(SyntaxList list)
    {
        Parameter[] parameters = list.IsEmpty ? [] : new Parameter[list.Count];
        int position = 0;
        foreach (SyntaxNode node in list)
        {
            var syntax = new ParameterSyntax(node);
            DataType type = DeclarationBinder.BindType(syntax.Type).DataType.GetValueOrDefault();
            parameters[position++] = new Parameter(type, syntax.IsReference);
        }

        return parameters;
    }

    // The caller pushes the arguments, so they lie just below the frame's base.
    private void DeclareParameters(SyntaxList list, RoutineSymbol routine)
    {
        int offset = -routine.Parameters.Length;
        foreach (SyntaxNode node in list)
        {
            var syntax = new ParameterSyntax(node);
            var parameter = new VariableSymbol(binder.Names.TextOf(syntax.Name), syntax.Name.Span, routine.BodyLevel)
            {
                Type = DeclarationBinder.BindType(syntax.Type),
                Offset = offset++,
                IsReference = syntax.IsReference,
            };
            binder.Names.Declare(syntax.Name, program.Register(parameter), routine);
        }
    }
}
