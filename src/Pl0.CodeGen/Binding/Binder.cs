using Pl0.Lexing;
using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Gives every name its declaration and every expression its type, for all three languages. This layer is for blocks and declarations.</summary>
internal sealed class Binder : StatementBinder
{
    /// <summary>The routines of a first pass, whose types are now known; null in the first pass.</summary>
    private readonly List<RoutineSymbol>? _inferred;

    private Binder(SyntaxTree tree, CompileLimits limits, List<RoutineSymbol>? inferred)
        : base(tree, limits) => _inferred = inferred;

    private NameTable Words => Program.Tree.Lexer.Names;

    private ScopeTable Scopes => Names.Scopes;

    public static BoundProgram Bind(SyntaxTree tree, CompileOptions options)
    {
        // The table of scopes has a slot for each name, so the host's names get their numbers before it is made.
        foreach (HostVariable variable in options.HostVariables)
            tree.Lexer.Names.Intern(variable.Name);
        foreach (HostImport function in options.HostFunctions)
            tree.Lexer.Names.Intern(function.Name);

        var binder = new Binder(tree, options.Limits, inferred: null);
        binder.BindProgram(options);
        if (binder.Inference?.Solve() == false)
        {
            binder = new Binder(tree, options.Limits, binder.Program.Routines);
            binder.BindProgram(options);
        }

        return binder.Program;
    }

    protected override void BindDeclaration(SyntaxNode node)
    {
        if (node.Kind == SyntaxKind.Constant)
            BindConstant(node);
        else if (node.Kind is SyntaxKind.Variable or SyntaxKind.Array)
            BindVariable(node);
        else
            BindRoutine(node);
    }

    private void BindProgram(CompileOptions options)
    {
        foreach (HostImport function in options.HostFunctions)
        {
            var symbol = new HostFunctionSymbol(function) { Type = function.Signature.Result.ToKind() };
            Scopes.Add(Words.Intern(function.Name), NameSpace.Host, Program.Register(symbol));
        }

        foreach (HostVariable variable in options.HostVariables)
        {
            var symbol = new VariableSymbol(variable.Name, default, 0) { Type = variable.Type.ToKind(), Length = variable.Length, AwaitsDeclaration = true };
            Scopes.Add(Words.Intern(variable.Name), Names.SpaceOf(symbol.IsArray), Allocate(Routine, symbol));
            Routine.Members.Add(symbol);
        }

        SyntaxNode block = Program.Tree.Root.First;
        BindBlock(block.Kind == SyntaxKind.Block ? block : block.Next);
    }

    private void BindBlock(SyntaxNode block)
    {
        Routine.Block = block;
        foreach (SyntaxNode item in block.First.AndRest)
        {
            if (item.Kind is SyntaxKind.Procedure or SyntaxKind.Function)
                AnnounceRoutine(item);
        }

        foreach (SyntaxNode item in block.First.AndRest)
            BindStatement(item);
    }

    private void BindConstant(SyntaxNode node)
    {
        (SyntaxNode name, SyntaxNode value) = node;
        var constant = new ConstantSymbol(TextOf(name), name.Span, Routine.BodyLevel) { Type = BindValue(value) };
        if (Fold(value, isSize: false) is { } cell)
            constant.Cell = cell;
        else
            constant.IsDamaged = true;
        Declare(name, Program.Register(constant));
    }

    private void BindVariable(SyntaxNode node)
    {
        (ValueKind type, SyntaxNode name) = SplitType(node);
        int? length = node.Kind == SyntaxKind.Array ? BindSize(name.Next) : 0;
        VariableSymbol? variable = ClaimHostVariable(name, type, length);
        if (variable is null)
        {
            variable = new VariableSymbol(TextOf(name), name.Span, Routine.BodyLevel) { Type = type, Length = length ?? 1, IsDamaged = length is null };
            Declare(name, Allocate(Routine, variable));
        }

        if (node.Kind == SyntaxKind.Variable && name.Next.Exists)
        {
            Program[name] = new Meaning { Value = variable.Id, Type = variable.Type };
            BindAssignedValue(name.Next, variable.Type);
        }
    }

    /// <summary>The length of an array; null if it has an error.</summary>
    private int? BindSize(SyntaxNode size)
    {
        BindValue(size);
        long? length = Fold(size, isSize: true);
        if (length < 1)
            Errors.SizeNotPositive(size, length.Value);

        // Any length beyond the largest frame is too large, and is reported as that.
        return length >= 1 ? (int)Math.Min(length.Value, Frame.MaxSize) : null;
    }

    /// <summary>The host's variable, if this declaration at the top of the script is one of it.</summary>
    private VariableSymbol? ClaimHostVariable(SyntaxNode name, ValueKind type, int? length)
    {
        if (Routine.Parent is not null || name.Kind == SyntaxKind.Error)
            return null;

        NameSpace space = Names.SpaceOf(isArray: length != 0);
        if (Scopes.Find(name.Name, space) is not VariableSymbol { AwaitsDeclaration: true } host)
        {
            if (Scopes.FindInAnyCase(name.Name, space) is VariableSymbol { AwaitsDeclaration: true } similar)
                Errors.HostNameInOtherCase(name, similar);
            return null;
        }

        if (host.Length != (length ?? host.Length) || (Traits.DeclaresTypes && host.Type != type))
        {
            Errors.DiffersFromHost(name, host);
            host.IsDamaged = true;
        }

        (host.AwaitsDeclaration, host.Span) = (false, name.Span);
        return host;
    }

    /// <summary>Makes a routine known before its declaration, so that routines can call each other.</summary>
    private RoutineSymbol AnnounceRoutine(SyntaxNode node)
    {
        SyntaxNode name = node.First;
        var routine = new RoutineSymbol(TextOf(name), name.Span, Routine, ParametersAfter(name), Program.Routines.Count)
        {
            Type = _inferred?[Program.Routines.Count].Type ?? (node.Kind == SyntaxKind.Function ? ValueKind.Integer : ValueKind.None),
            IsDamaged = Program.Tree.Damage.Covers(name.Span.Start),
        };
        Program.Routines.Add(Program.Register(routine));
        Program[node].Value = routine.Id;
        if (name.Kind != SyntaxKind.Error && Scopes.FindInThisBlock(name.Name, NameSpace.Forward) is null)
            Scopes.Add(name.Name, NameSpace.Forward, routine);
        if (Traits.DeclaresTypes && _inferred is null)
            Inference ??= new ResultInference(Program);
        return routine;
    }

    private void BindRoutine(SyntaxNode node)
    {
        DeepStack.Check();

        // Only a routine that is out of place, among statements, has not been announced.
        RoutineSymbol routine = Program.SymbolOf(node) as RoutineSymbol ?? AnnounceRoutine(node), parent = Routine;
        Declare(node.First, routine);
        if (routine.BodyLevel == Verifier.MaxRoutineDepth + 1)
            Errors.RoutineTooDeep(node.First);

        int outer = Scopes.EnterBlock();
        (Routine, routine.IsOpen) = (routine, true);
        SyntaxNode part = node.First.Next;
        for (int offset = -routine.Parameters.Length; offset < 0; offset++, part = part.Next)
        {
            (ValueKind type, SyntaxNode name) = SplitType(part);
            bool isReference = part.Kind == SyntaxKind.ReferenceParameter;
            Declare(name, Program.Register(new VariableSymbol(TextOf(name), name.Span, routine.BodyLevel) { Type = type, Offset = offset, IsReference = isReference }));
        }

        BindBlock(part);
        (Routine, routine.IsOpen) = (parent, false);
        Scopes.LeaveBlock(outer);
    }

    private void Declare(SyntaxNode name, Symbol symbol)
    {
        if (name.Kind == SyntaxKind.Error)
        {
            Names.NamelessDeclarations++;
            return;
        }

        symbol.IsDamaged |= Program.Tree.Damage.Covers(name.Span.Start);
        NameSpace space = Names.SpaceOf(symbol is VariableSymbol { IsArray: true });
        if (FindClash(name, symbol, space) is { } earlier)
        {
            if (!Program.Tree.Damage.Covers(earlier.Span.Start))
                Errors.Redeclared(name, earlier);

            // Nobody knows which of the two a use means.
            symbol.IsDamaged = earlier.IsDamaged = true;
        }

        Scopes.Add(name.Name, space, symbol);
        Routine.Members.Add(symbol);
    }

    // Only a scalar variable and an array may share a name.
    private Symbol? FindClash(SyntaxNode name, Symbol symbol, NameSpace space)
    {
        Symbol? other = Scopes.FindInThisBlock(name.Name, space == NameSpace.Arrays ? NameSpace.Declared : NameSpace.Arrays);
        return Scopes.FindInThisBlock(name.Name, space) ?? (symbol is VariableSymbol && other is VariableSymbol ? null : other);
    }

    /// <summary>The value of a bound expression that must be constant; null if it has an error.</summary>
    private long? Fold(SyntaxNode value, bool isSize)
    {
        if (Program[value].Type == ValueKind.Unknown)
            return null;

        var folder = new ConstantFolder(Program);
        if (folder.TryFold(value, out long cell))
            return cell;
        if (folder.Fault is { } fault)
            Errors.ConstantFaults(folder.Culprit, fault);
        else if (Program[folder.Culprit].Type != ValueKind.Unknown)
            Errors.NoConstant(folder.Culprit, isSize);
        return null;
    }

    private string TextOf(SyntaxNode name) => name.Kind == SyntaxKind.Error ? "" : Words.TextOf(name.Name);

    private static Parameter[] ParametersAfter(SyntaxNode name)
    {
        int count = 0;
        for (SyntaxNode part = name.Next; part.Kind != SyntaxKind.Block; part = part.Next)
            count++;

        Parameter[] parameters = count == 0 ? [] : new Parameter[count];
        SyntaxNode parameter = name.Next;
        for (int i = 0; i < count; i++, parameter = parameter.Next)
            parameters[i] = new Parameter(SplitType(parameter).Type.ToDataType().GetValueOrDefault(), parameter.Kind == SyntaxKind.ReferenceParameter);
        return parameters;
    }

    /// <summary>A declaration's type, which is integer unless it states one, and its name.</summary>
    private static (ValueKind Type, SyntaxNode Name) SplitType(SyntaxNode declaration) => declaration.First.Kind switch
    {
        SyntaxKind.IntegerType => (ValueKind.Integer, declaration.First.Next),
        SyntaxKind.RealType => (ValueKind.Real, declaration.First.Next),
        SyntaxKind.BooleanType => (ValueKind.Boolean, declaration.First.Next),
        _ => (ValueKind.Integer, declaration.First),
    };
}
