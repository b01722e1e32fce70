using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Gives every name its declaration and every expression its type, for all three languages.</summary>
/// <remarks>The work is done by parts with one job each, which reach one another through this class. Start at <see cref="RoutineBinder"/>.</remarks>
internal sealed class Binder
{
    private readonly BoundProgram _program;

    private Binder(SyntaxTree tree, CompileOptions options, List<RoutineSymbol>? inferred)
    {
        BoundProgram program = _program = new BoundProgram(tree, new DiagnosticBag(tree.Source, options.Limits.MaxErrors));
        var errors = new SemanticErrors(program.Mistakes, tree);
        Traits = LanguageTraits.Of(tree.Language);
        Names = new NameResolver(program, Traits, errors);
        Conversions = new Conversions(program, Traits, errors);
        Operators = new OperatorChecker(program, Conversions, errors);
        Frames = new FrameAllocator(this, program, errors);
        Host = new HostBinder(this, program, errors);
        Routines = new RoutineBinder(this, program, errors, inferred);
        Declarations = new DeclarationBinder(this, program, errors);
        Statements = new StatementBinder(this, program, errors);
        Loops = new LoopBinder(this, program, errors);
        InputOutput = new InputOutputBinder(this, program, errors);
        Expressions = new ExpressionBinder(this, program, errors);
        Places = new PlaceBinder(this, program, errors);
        Calls = new CallBinder(this, program, errors);

        CurrentRoutine = program.Register(new RoutineSymbol(Routine.MainName, default, null, [], 0) { Type = TypeSymbol.None });
        program.Routines.Add(CurrentRoutine);
    }

    /// <summary>The routine whose block is being bound.</summary>
    public RoutineSymbol CurrentRoutine { get; set; }

    public LanguageTraits Traits { get; }

    public NameResolver Names { get; }

    public Conversions Conversions { get; }

    public OperatorChecker Operators { get; }

    public FrameAllocator Frames { get; }

    public HostBinder Host { get; }

    public RoutineBinder Routines { get; }

    public DeclarationBinder Declarations { get; }

    public StatementBinder Statements { get; }

    public LoopBinder Loops { get; }

    public InputOutputBinder InputOutput { get; }

    public ExpressionBinder Expressions { get; }

    public PlaceBinder Places { get; }

    public CallBinder Calls { get; }

    public static BoundProgram Bind(SyntaxTree tree, CompileOptions options)
    {
        HostBinder.NumberNames(tree, options);
        Binder first = BindOnce(tree, options, inferred: null);

        // SW's functions state no type, so the first pass guesses. Only a wrong guess calls for a second.
        bool guessedWrong = first.Routines.Inference?.Solve() == false;
        return (guessedWrong ? BindOnce(tree, options, first._program.Routines) : first)._program;
    }

    private static Binder BindOnce(SyntaxTree tree, CompileOptions options, List<RoutineSymbol>? inferred)
    {
        var binder = new Binder(tree, options, inferred);
        binder.Host.DeclareNames(options);
        binder.Routines.BindBlock(new ProgramSyntax(tree.Root).Block);
        return binder;
    }
}
