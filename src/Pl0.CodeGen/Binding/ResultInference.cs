using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Works out the types of functions that do not declare one, through recursion and forward calls.</summary>
/// <remarks>
/// The binder makes a first pass on guesses, and notes here what each <c>return</c> gives and on which functions that depends. The types
/// then flow along those dependencies. Only if a guess was wrong does the binder make a second pass, with the answers.
/// </remarks>
internal sealed class ResultInference(BoundProgram program)
{
    private readonly Dictionary<RoutineSymbol, Facts> _facts = [];
    private readonly List<(RoutineSymbol Function, ValueKind Type)> _guesses = [];

    /// <summary>The likeliest type of a function, on what is known so far.</summary>
    public ValueKind Guess(RoutineSymbol function)
    {
        ValueKind type = FactsOf(function).Type ?? ValueKind.Integer;
        _guesses.Add((function, type));
        return type;
    }

    /// <summary>Notes a <c>return</c> whose value has been bound.</summary>
    public void NoteReturn(RoutineSymbol function, SyntaxNode value)
    {
        Facts facts = FactsOf(function);
        facts.Returns = true;
        NoteSources(facts, value, isInArithmetic: false);
        _guesses.Add((function, program[value].Type));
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
            routine.Type = _facts.GetValueOrDefault(routine) is { Returns: true } facts ? facts.Type ?? ValueKind.Integer : ValueKind.None;
        return _guesses.TrueForAll(static guess => guess.Function.Type == guess.Type);
    }

    private void NoteSources(Facts facts, SyntaxNode node, bool isInArithmetic)
    {
        DeepStack.Check();
        bool isArithmetic = node.Kind is SyntaxKind.Chain or SyntaxKind.Positive or SyntaxKind.Negative && program[node].Type != ValueKind.Boolean;
        if (node.Kind == SyntaxKind.Call && program.SymbolOf(node.First) is RoutineSymbol callee)
        {
            FactsOf(callee).Callers.Add((facts, isInArithmetic));
        }
        else if (node.Kind == SyntaxKind.Parenthesized)
        {
            NoteSources(facts, node.First, isInArithmetic);
        }
        else if (isArithmetic)
        {
            facts.Admit(ValueKind.Integer, isInArithmetic);
            for (SyntaxNode operand = node.First; operand.Exists; operand = operand.Next.Next)
                NoteSources(facts, operand, isInArithmetic: true);
        }
        else
        {
            facts.Admit(program[node].Type, isInArithmetic);
        }
    }

    private Facts FactsOf(RoutineSymbol function) => _facts.TryGetValue(function, out Facts? facts) ? facts : _facts[function] = new Facts();

    private sealed class Facts
    {
        public ValueKind? Type { get; private set; }

        public bool Returns { get; set; }

        /// <summary>The functions that return this one's result, as it is or inside a sum.</summary>
        public List<(Facts Caller, bool IsInArithmetic)> Callers { get; } = [];

        /// <summary>The first type to arrive stays, but an integer widens to a real. So a type changes at most twice.</summary>
        public bool Admit(ValueKind type, bool isInArithmetic)
        {
            bool changes = Type is null ? !(isInArithmetic && type == ValueKind.Boolean) : (Type, type) is (ValueKind.Integer, ValueKind.Real);
            if (changes)
                Type = type;
            return changes;
        }
    }
}
