using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>The lowest layer of the binder: it gives each expression its symbols and its type.</summary>
internal abstract class ExpressionBinder
{
    protected ExpressionBinder(SyntaxTree tree, CompileLimits limits)
    {
        Program = new BoundProgram(tree, new DiagnosticBag(tree.Source, limits.MaxErrors));
        Traits = LanguageTraits.Of(tree.Language);
        Errors = new SemanticErrors(Program.Mistakes, tree);
        Names = new NameResolver(Program, Traits, Errors);
        Types = new TypeChecker(Program, Traits, Errors);
        Routine = Program.Register(new RoutineSymbol(Machine.Routine.MainName, default, null, [], 0) { Type = ValueKind.None });
        Program.Routines.Add(Routine);
    }

    protected BoundProgram Program { get; }

    protected LanguageTraits Traits { get; }

    protected SemanticErrors Errors { get; }

    protected NameResolver Names { get; }

    protected TypeChecker Types { get; }

    /// <summary>Set while the types of functions are being guessed; null when they are known.</summary>
    protected ResultInference? Inference { get; set; }

    /// <summary>The routine whose block is being bound.</summary>
    protected RoutineSymbol Routine { get; set; }

    /// <param name="node">The expression.</param>
    /// <param name="dividesReals">Whether it is assigned to a real, which makes each <c>/</c> in it real division.</param>
    protected ValueKind BindValue(SyntaxNode node, bool dividesReals = false) => Program[node].Type = node.Kind switch
    {
        SyntaxKind.Name => BindName(node),
        SyntaxKind.Integer => ValueKind.Integer,
        SyntaxKind.Real => ValueKind.Real,
        SyntaxKind.True or SyntaxKind.False => ValueKind.Boolean,
        SyntaxKind.Chain or SyntaxKind.Comparison => BindChain(node, dividesReals),
        _ => BindNested(node, dividesReals),
    };

    protected void BindCondition(SyntaxNode node)
    {
        ValueKind type = BindValue(node);
        if (type is not (ValueKind.Boolean or ValueKind.Unknown) && !(type == ValueKind.Integer && Traits.IntegersAreConditions))
            Errors.NoCondition(node, type);
    }

    protected void BindInteger(SyntaxNode node, string what)
    {
        ValueKind type = BindValue(node);
        if (!Types.IsInteger(node, type))
            Errors.NoInteger(node, what, type);
    }

    /// <summary>Binds a variable or an element that is given a value, and gives its type.</summary>
    protected ValueKind BindTarget(SyntaxNode node)
    {
        if (node.Kind == SyntaxKind.Element)
            return BindValue(node);

        Symbol? symbol = Names.Resolve(node, isIndexed: false, Routine);
        if (symbol is RoutineSymbol { IsOpen: true, Type: ValueKind.Integer } function && Traits.CallsByName)
            symbol = ResultVariableOf(function);
        if (symbol is not (VariableSymbol or null))
            Errors.Assigned(node, symbol);
        if (symbol is not VariableSymbol variable)
            return ValueKind.Unknown;

        Program[node].Value = variable.Id;
        return Program[node].Type = TypeOfScalar(node, variable);
    }

    /// <summary>Binds <c>++</c> or <c>--</c>, and gives the type of its variable.</summary>
    protected ValueKind BindStep(SyntaxNode node)
    {
        ValueKind type = BindTarget(node.First);
        if (type != ValueKind.Boolean)
            return type;
        Errors.WrongOperand(node.LastSymbol(2), "a number", type);
        return ValueKind.Unknown;
    }

    /// <summary>Binds <c>toint</c> or <c>tofloat</c>, and gives the type that it converts to.</summary>
    protected ValueKind BindConversion(SyntaxNode node)
    {
        SyntaxNode operand = node.First;
        ValueKind from = BindValue(operand), to = node.Kind == SyntaxKind.ToReal ? ValueKind.Real : ValueKind.Integer;
        if (from == ValueKind.Boolean)
            Errors.ConvertsBool(operand);
        else if (from != to)
            Program[operand].Conversion = to == ValueKind.Real ? Conversion.ToReal : Conversion.ToInteger;
        else if (operand.Kind == SyntaxKind.Element || (operand.Kind == SyntaxKind.Name && Program.SymbolOf(operand) is VariableSymbol))
            Errors.AlreadyOfType(operand, to);
        return to;
    }

    /// <summary>Binds a name and the arguments that follow it, and gives what is called, unless that is in error.</summary>
    protected CallableSymbol? BindCall(SyntaxNode name)
    {
        // The routine may be declared in the part of the source that was never read.
        bool mayBeUnread = Program.Tree.Damage.IsCutShort;
        Symbol? symbol = mayBeUnread ? null : Names.Resolve(name, isIndexed: false, Routine);
        if (symbol is not (CallableSymbol or null))
            Errors.Called(name, symbol);

        var callee = symbol as CallableSymbol;
        int count = 0;
        foreach (SyntaxNode argument in name.Next.AndRest)
            count++;
        bool fits = callee is not null && CheckCount(name, callee, count);

        int position = 0;
        foreach (SyntaxNode argument in name.Next.AndRest)
        {
            if (fits)
                BindArgument(argument, callee!, ++position);
            else if (argument.Kind != SyntaxKind.Text)
                BindValue(argument);
        }

        return fits ? callee : null;
    }

    /// <summary>Gives a new variable its cells in a routine's frame.</summary>
    protected VariableSymbol Allocate(RoutineSymbol owner, VariableSymbol variable)
    {
        bool wasTooLarge = owner.Frame.IsTooLarge;
        variable.Offset = owner.Frame.Allocate(Math.Max(variable.Length, 1));
        if (owner.Frame.IsTooLarge && !wasTooLarge)
            Errors.FrameOverflows(variable.Span);
        return Program.Register(variable);
    }

    private ValueKind BindNested(SyntaxNode node, bool dividesReals)
    {
        DeepStack.Check();
        switch (node.Kind)
        {
            case SyntaxKind.Element:
                return BindElement(node);
            case SyntaxKind.Parenthesized:
                return BindValue(node.First, dividesReals);
            case SyntaxKind.Call:
                return BindCall(node.First) is { } callee ? ResultOf(node.First, callee) : ValueKind.Unknown;
            case SyntaxKind.Not when Traits.IntegerOfTrue is not null:
            case SyntaxKind.Conjunction or SyntaxKind.Disjunction:
                foreach (SyntaxNode condition in node.First.AndRest)
                    BindCondition(condition);
                return ValueKind.Boolean;
            case SyntaxKind.Positive or SyntaxKind.Negative or SyntaxKind.Not or SyntaxKind.Complement or SyntaxKind.Odd:
                return Types.CheckUnary(node, BindValue(node.First, dividesReals && node.Kind is SyntaxKind.Positive or SyntaxKind.Negative));
            case SyntaxKind.Increment or SyntaxKind.Decrement:
                Errors.StepGivesNewValue(node);
                return BindStep(node);
            case SyntaxKind.ToInteger or SyntaxKind.ToReal:
                return BindConversion(node);
            case SyntaxKind.Text:
                Errors.TextAsArgument(node);
                return ValueKind.Unknown;
            default:
                return ValueKind.Unknown;
        }
    }

    private ValueKind BindName(SyntaxNode node)
    {
        switch (Names.Resolve(node, isIndexed: false, Routine))
        {
            case VariableSymbol variable:
                return TypeOfScalar(node, variable);
            case ConstantSymbol constant:
                return constant.Type;
            case CallableSymbol callee when Traits.CallsByName:
                ValueKind result = ResultOf(node, callee);
                return result != ValueKind.Unknown && CheckCount(node, callee, 0) ? result : ValueKind.Unknown;
            case CallableSymbol:
                Errors.FunctionAsVariable(node);
                return ValueKind.Unknown;
            default:
                return ValueKind.Unknown;
        }
    }

    private ValueKind BindElement(SyntaxNode node)
    {
        (SyntaxNode name, SyntaxNode index) = node;
        Symbol? symbol = Names.Resolve(name, isIndexed: true, Routine);
        BindInteger(index, "an index");
        if (symbol is not VariableSymbol { IsArray: true } array)
        {
            if (symbol is not null)
                Errors.Indexed(name, symbol);
            return ValueKind.Unknown;
        }

        if (Program[index].Type == ValueKind.Integer && new ConstantFolder(Program).TryFold(index, out long value) && (ulong)value >= (ulong)array.Length)
            Errors.IndexOutside(index, value, array);
        return array.Type;
    }

    private ValueKind BindChain(SyntaxNode chain, bool dividesReals)
    {
        // An operator for integers alone keeps what is to its left, and its right operand, from becoming reals.
        SyntaxNode lastForIntegers = dividesReals ? FindLastIntegerOperator(chain) : default;
        bool isReached = dividesReals && !lastForIntegers.Exists;

        SyntaxNode left = chain.First;
        ValueKind type = BindValue(left, isReached);
        for (SyntaxNode @operator = left.Next; @operator.Exists; left = @operator, @operator = @operator.Next.Next)
        {
            BindValue(@operator.Next, isReached);
            type = Types.CheckBinary(left, @operator, isReached);
            isReached |= @operator.Index == lastForIntegers.Index;
        }

        return type;
    }

    private static SyntaxNode FindLastIntegerOperator(SyntaxNode chain)
    {
        SyntaxNode last = default;
        for (SyntaxNode @operator = chain.First.Next; @operator.Exists; @operator = @operator.Next.Next)
            last = @operator.Kind is SyntaxKind.Add or SyntaxKind.Subtract or SyntaxKind.Multiply or SyntaxKind.Divide ? last : @operator;
        return last;
    }

    private void BindArgument(SyntaxNode argument, CallableSymbol callee, int position)
    {
        Parameter parameter = callee.Parameters[position - 1];
        ValueKind found = BindValue(argument), expected = parameter.Type.ToKind();
        if (found == ValueKind.Unknown)
            return;

        bool isVariable = argument.Kind == SyntaxKind.Element || (argument.Kind == SyntaxKind.Name && Program.SymbolOf(argument) is VariableSymbol);
        if (parameter.IsReference && !isVariable)
            Errors.NotReferable(argument, callee, position);
        else if (parameter.IsReference ? found != expected : !Types.TryStore(argument, found, expected))
            Errors.WrongArgument(argument, callee, position, expected, found);
    }

    private bool CheckCount(SyntaxNode name, CallableSymbol callee, int count)
    {
        if (count != callee.Parameters.Length)
            Errors.ArgumentCount(name, callee.Parameters.Length, count);
        return count == callee.Parameters.Length;
    }

    private ValueKind ResultOf(SyntaxNode name, CallableSymbol callee)
    {
        if (Inference is not null && callee is RoutineSymbol function)
            return Inference.Guess(function);
        if (callee.Type != ValueKind.None)
            return callee.Type;

        // A syntax error may have swallowed the function's only 'return'.
        if (!Traits.DeclaresTypes || !Program.Tree.Damage.StructureIsInDoubt)
            Errors.GivesNoValue(name, callee);
        return ValueKind.Unknown;
    }

    private ValueKind TypeOfScalar(SyntaxNode name, VariableSymbol variable)
    {
        if (!variable.IsArray)
            return variable.Type;
        Errors.NotIndexed(name);
        return ValueKind.Unknown;
    }

    private VariableSymbol ResultVariableOf(RoutineSymbol function) =>
        function.ResultVariable ??= Allocate(function, new VariableSymbol(function.Name, function.Span, function.BodyLevel) { Type = function.Type });
}
