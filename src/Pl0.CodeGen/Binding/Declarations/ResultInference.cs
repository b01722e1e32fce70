using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Works out the types of functions that do not declare one, through recursion and forward calls.</summary>
/// <remarks>
/// The binder makes a first pass on guesses, and notes here what each <c>return</c> gives and on which functions that
/// depends. The types then flow along those dependencies. Only if a guess was wrong does the binder make a second
/// pass, with the answers.
/// </remarks>
internal sealed class ResultInference(BoundProgram program)
{
    private readonly Dictionary<RoutineSymbol, Facts> _facts = [];
    private readonly List<(RoutineSymbol Function, TypeSymbol Type)> _guesses = [];

    /// <summary>The likeliest type of a function, on what is known so far.</summary>
    public TypeSymbol Guess(RoutineSymbol function)
    {
        TypeSymbol type = FactsOf(function).Type ?? TypeSymbol.Integer;
        _guesses.Add((function, type));
        return type;
    }

    /// <summary>Notes a <c>return</c> whose value has been bound.</summary>
    public void NoteReturn(RoutineSymbol function, SyntaxNode value)
    {
        Facts facts = FactsOf(function);
        facts.Returns = true;
        NoteSources(facts, value, isInArithmetic: false);
        _guesses.Add((function, program.TypeOf(value)));
    }

    /// <summary>Sets the type of every routine, and tells whether all the guesses were right.</summary>
    public bool Solve()
    {
        Queue<Facts> changed = new(_facts.Values);
        while (changed.TryDequeue(out Facts? callee))
        {
            foreach ((Facts caller, bool isInArithmetic) in callee.Callers)
            {
                if (callee.Type is { } type && caller.Admit(type, isInArithmetic))
                    changed.Enqueue(caller);
            }
        }

        // A function that only ever returns what it calls itself is taken to give an integer.
        foreach (RoutineSymbol routine in program.Routines)
        {
            Facts? facts = _facts.GetValueOrDefault(routine);
            routine.Type = facts is { Returns: true } ? facts.Type ?? TypeSymbol.Integer : TypeSymbol.None;
        }

        return _guesses.TrueForAll(static guess => guess.Function.Type == guess.Type);
    }

    private void NoteSources(Facts facts, SyntaxNode node, bool isInArithmetic)
    {
        DeepStack.Check();
        bool isNumber = program.TypeOf(node).Kind is not (TypeKind.Boolean or TypeKind.String);
        if (node.Kind == SyntaxKind.Call && program.SymbolOf(new CallSyntax(node).Name) is RoutineSymbol callee)
        {
            FactsOf(callee).Callers.Add((facts, isInArithmetic));
        }
        else if (node.Kind == SyntaxKind.Parenthesized)
        {
            NoteSources(facts, new UnarySyntax(node).Operand, isInArithmetic);
        }
        else if (isNumber && node.Kind is SyntaxKind.Positive or SyntaxKind.Negative)
        {
            facts.Admit(TypeSymbol.Integer, isInArithmetic);
            NoteSources(facts, new UnarySyntax(node).Operand, isInArithmetic: true);
        }
        else if (isNumber && node.Kind == SyntaxKind.Chain)
        {
            var chain = new ChainSyntax(node);
            facts.Admit(TypeSymbol.Integer, isInArithmetic);
            NoteSources(facts, chain.Head, isInArithmetic: true);
            foreach (LinkSyntax link in chain.Links)
                NoteSources(facts, link.Right, isInArithmetic: true);
        }
        else
        {
            facts.Admit(program.TypeOf(node), isInArithmetic);
        }
    }

    private Facts FactsOf(RoutineSymbol function) =>
        _facts.TryGetValue(function, out Facts? facts) ? facts : _facts[function] = new Facts();

    private sealed class Facts
    {
        public TypeSymbol? Type { get; private set; }

        public bool Returns { get; set; }

        /// <summary>The functions that return this one's result, as it is or inside a sum.</summary>
        public List<(Facts Caller, bool IsInArithmetic)> Callers { get; } = [];

        /// <summary>
        /// The first type to arrive stays, but an integer widens to a real or a decimal. So a type changes at most
        /// twice.
        /// </summary>
        public bool Admit(TypeSymbol type, bool isInArithmetic)
        {
            bool changes = Type is null
                ? !(isInArithmetic && type == TypeSymbol.Boolean)
                : Type == TypeSymbol.Integer && type.Kind is TypeKind.Real or TypeKind.Decimal;
            if (changes)
                Type = type;
            return changes;
        }
    }
}
