using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Gives every name its declaration and every expression its type, for all three languages.</summary>
/// <remarks>
/// The work is done by parts with one job each, which reach one another through this class. A part without state is a
/// struct that costs nothing to make. Start reading at <see cref="RoutineBinder"/>.
/// </remarks>
internal sealed class Binder
{
    private readonly BoundProgram _program;
    private readonly SemanticErrors _errors;

    private Binder(SyntaxTree tree, CompileOptions options, List<RoutineSymbol>? inferred)
    {
        _program = new BoundProgram(tree, options);
        _errors = new SemanticErrors(_program.Mistakes, tree);
        Traits = LanguageTraits.Of(tree.Language);
        Names = new NameResolver(_program, Traits, _errors);
        Routines = new RoutineBinder(this, _program, _errors, inferred);
        CurrentRoutine = _program.Register(new RoutineSymbol(Routine.MainName, default, null, [], 0) { Type = TypeSymbol.None });
        _program.Routines.Add(CurrentRoutine);
    }

    /// <summary>The routine whose block is being bound.</summary>
    public RoutineSymbol CurrentRoutine { get; set; }

    public LanguageTraits Traits { get; }

    public NameResolver Names { get; }

    // Declarations

    public RoutineBinder Routines { get; }

    public DeclarationBinder Declarations => new(this, _program, _errors);

    public TypeBinder Types => new(this, _program, _errors);

    public HostBinder Host => field ??= new(this, _program, _errors);

    public FrameAllocator Frames => new(this, _program, _errors);

    // Statements

    public StatementBinder Statements => new(this, _program);

    public AssignmentBinder Assignments => new(this, _program, _errors);

    public LoopBinder Loops => field ??= new(this, _program, _errors);

    public CaseBinder Cases => new(this, _errors);

    public InputOutputBinder InputOutput => new(this, _errors);

    // Expressions

    public ExpressionBinder Expressions => new(this, _program, _errors);

    public ArithmeticBinder Arithmetic => new(this, _program, _errors);

    public PlaceBinder Places => new(this, _program, _errors);

    public MemberBinder Members => field ??= new(this, _program, _errors);

    public CallBinder Calls => new(this, _program, _errors);

    public BuiltInBinder BuiltIns => field ??= new(this, _program, _errors);

    // The rules of types

    public Conversions Conversions => new(_program, Traits, _errors);

    public OperatorChecker Operators => new(_program, Traits, Conversions, _errors);

    public static BoundProgram Bind(SyntaxTree tree, CompileOptions options)
    {
        // The table of scopes has a slot for each name, so the host's names get their numbers before it is made.
        foreach (string name in options.HostNames)
            tree.Lexer.Names.Intern(name);
        Binder first = BindOnce(tree, options, inferred: null);

        // SW's functions state no type, so the first pass guesses. Only a wrong guess calls for a second.
        bool guessedWrong = first.Routines.Inference?.Solve() == false;
        return (guessedWrong ? BindOnce(tree, options, first._program.Routines) : first)._program;
    }

    private static Binder BindOnce(SyntaxTree tree, CompileOptions options, List<RoutineSymbol>? inferred)
    {
        var binder = new Binder(tree, options, inferred);
        binder.Host.DeclareNames();
        binder.Routines.BindBlock(new ProgramSyntax(tree.Root).Block);
        binder.Host.DeclareResult();
        return binder;
    }
}
