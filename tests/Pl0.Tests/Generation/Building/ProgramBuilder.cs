using Pl0.Tests.Generation.Model;

namespace Pl0.Tests.Generation.Building;

/// <summary>Builds a random program: first every declaration, then the bodies, innermost first.</summary>
internal sealed class ProgramBuilder(GeneratorOptions options, Dice dice)
{
    private static readonly int[] ArrayLengths = [1, 2, 3, 4, 5, 8, 8, 10, 12, 16, 16, 25];

    private readonly Numbers _numbers = new(options, dice);
    private readonly Language _language = options.Language;
    private int _names;
    private int _routinesLeft = options.Language == Language.Tiny ? 0 : options.JustFaults ? dice.Between(0, 2) : dice.Between(1, 8);

    public ProgramModel Build()
    {
        var main = new RoutineModel("main", null, null);
        Declare(main);
        Place fuel = Reserve(main, "fuel"), round = Reserve(main, "cycle");
        foreach (RoutineModel routine in main.Routines)
            BuildBody(routine, fuel);

        var scope = new Scope(main, dice);
        var statements = new StatementBuilder(options, dice, scope, fuel);
        Statement[] start = Start(main, statements, percentSet: options.JustFaults ? 40 : 85);
        Statement[] body = options.JustFaults ? statements.Several(1, 2, 2) : statements.Several(3, _language == Language.Tiny ? 10 : 6, 3);
        Statement[] work = [new Assign(fuel, Literal.Of(dice.Between(2, 30))), .. Mix(body, main, statements)];

        // Rounds make code hot, and run it again on the values that it left.
        var more = new ExpressionBuilder(options, dice, scope).Compare(round, "<", new RoundCount());
        var next = new Assign(round, new Binary(round, "+", Literal.Of(1))) { IsFixed = true };
        Statement[] rounds = dice.Chance(12) ? work : [new While(more, [.. work, next]) { IsFixed = true }];
        Statement[] report = [.. main.Variables.Where(v => !v.IsArray && dice.Chance(60)).Select(v => new Write([scope.PlaceOf(v)]))];
        main.Body = [.. start, .. rounds, .. report];
        return new ProgramModel(options, main, new InputModel(dice.Several(7, 23, _numbers.Integer)));
    }

    private static Place Reserve(RoutineModel main, string name)
    {
        main.Variables.Add(new Symbol(name, DataType.Integer, main) { IsReserved = true });
        return new Place(main.Variables[^1], DataType.Integer);
    }

    private void Declare(RoutineModel routine)
    {
        bool isMain = routine.Parent is null;
        if (_language != Language.Tiny)
            routine.Constants.AddRange(dice.Several(0, isMain ? 3 : 1, () => new Literal(_numbers.Integer(), NewName("k"))));
        if (options.IsTyped)
            routine.Constants.AddRange(dice.Several(0, isMain ? 3 : 1, TypedConstant));
        for (int count = isMain ? 0 : dice.Chance(5) ? 9 : dice.Between(0, 3); count > 0; count--)
            routine.Parameters.Add(Parameter(routine));

        // Now and then more variables than a processor has registers.
        for (int count = dice.Chance(6) ? 18 : isMain ? dice.Between(4, 7) : dice.Between(0, 4); count > 0; count--)
            routine.Variables.Add(new Symbol(VariableName(routine), DataType.Integer, routine) { Initial = _language == Language.Tiny && dice.Chance(50) ? _numbers.Integer() : 0 });
        if (_language == Language.Sw)
        {
            routine.Variables.AddRange(dice.Several(isMain ? 3 : 0, isMain ? 6 : 2, () => new Symbol(NewName("v"), _numbers.AnyType(), routine)));
            if (options.HasReals && dice.Chance(35))
                routine.Variables.Add(new Symbol(NewName("t"), dice.Pick([DataType.Integer, DataType.Real]), routine) { IsRetyped = true });
        }

        // The main block has a variable of each type, so that there is always one to name.
        if (options.IsTyped)
        {
            DataType[] types = [.. isMain ? options.Types : [], .. dice.Several(0, 3, _numbers.AnyType)];
            routine.Variables.AddRange(types.Select(type => new Symbol(NewName("v"), type, routine)));
        }

        if (_language != Language.Tiny)
            routine.Variables.AddRange(dice.Several(isMain ? 1 : 0, isMain ? 3 : dice.Between(0, 1), () => Array(routine)));

        while (_routinesLeft > 0 && (isMain || (_language == Language.Pl0 && routine.Depth < 5 && dice.Chance(45))))
        {
            _routinesLeft--;
            DataType? result = dice.Chance(60) ? _numbers.AnyType() : null;
            routine.Routines.Add(new RoutineModel(NewName(result is null ? "r" : "f"), routine, result));
            Declare(routine.Routines[^1]);
        }
    }

    // A single character in quotes is a char, and a number with a fraction serves as a real too.
    private Literal TypedConstant()
    {
        object value =
            new Literals(options, dice).Of(dice.Pick([.. options.Types.Where(type => type != DataType.Real)])).Value;
        return new Literal(value is string { Length: 1 } text ? text[0] : value, NewName("k"));
    }

    private Symbol Parameter(RoutineModel routine)
    {
        Symbol[] passable = [.. routine.Chain.Last().Variables.Where(v => v.Dimensions.Length == 1)];
        int byReference = options.HasRequests ? 20 : 35;
        return options.IsTyped && passable.Length > 0 && dice.Chance(byReference - 10)
            ? new Symbol(NewName("p"), dice.Pick(passable).Type, routine) { IsReference = true, Dimensions = [new(0, 1)] }
            : new Symbol(NewName("p"), _numbers.AnyType(), routine)
            {
                IsReference = _language == Language.Pl0 && dice.Chance(byReference),
            };
    }

    private Symbol Array(RoutineModel routine) => new(NewName("a"), _numbers.AnyType(), routine)
    {
        Dimensions = options.IsTyped && dice.Chance(65)
            ? dice.Several(1, dice.Pick([1, 2, 2, 3]), AnyDimension)
            : [new(0, dice.Pick(ArrayLengths) - 1)],
    };

    private Dimension AnyDimension()
    {
        long low = dice.Chance(92)
            ? dice.Pick([0, 1, 1, 1, -2, 10])
            : dice.Pick([options.MaxInteger - 9, options.MinInteger + 2]);
        return new Dimension(low, low + dice.Between(0, 4));
    }

    private void BuildBody(RoutineModel routine, Place fuel)
    {
        foreach (RoutineModel inner in routine.Routines)
            BuildBody(inner, fuel);

        var statements = new StatementBuilder(options, dice, new Scope(routine, dice), fuel);
        bool inlinable = dice.Chance(40);
        List<Statement> body = [.. Start(routine, statements, inlinable ? 10 : 50), .. Mix(inlinable ? statements.Several(0, 2, 0) : statements.Several(1, 5, 2), routine, statements)];
        if (routine.Result is { } type)
        {
            if (dice.Chance(92))
                body.Add(statements.GiveResult());

            // An SW function has the type of what it returns, whichever other statements it loses.
            if (_language == Language.Sw)
                body.Add(new Return(new Literal(type switch { DataType.Integer => (object)1L, DataType.Real => 0.5, _ => true })) { IsFixed = true });
        }

        routine.Body = [.. body];
    }

    // The empty conversion keeps a variable held as a real, whichever other statements the routine loses.
    private Statement[] Start(RoutineModel routine, StatementBuilder statements, int percentSet) =>
    [
        .. routine.Variables.Where(v => v.IsRetyped).Select(v => new Retype(v, v.Type == DataType.Real ? DataType.Integer : DataType.Real, []) { IsFixed = true }),
        .. routine.Variables.Where(v => !v.IsReserved && dice.Chance(percentSet)).OrderBy(v => !v.IsArray).Select(statements.Initialise),
    ];

    // Puts a call of each inner routine among the statements, so that none is dead.
    private List<Statement> Mix(Statement[] body, RoutineModel routine, StatementBuilder statements)
    {
        List<Statement> mixed = [.. body];
        foreach (RoutineModel inner in routine.Routines)
            mixed.Insert(dice.Between(0, mixed.Count), statements.Use(inner));
        return mixed;
    }

    // Some locals hide an integer of the routine around them.
    private string VariableName(RoutineModel routine) =>
        dice.Chance(12) && routine.Parent?.Variables is [{ IsArray: false, IsRetyped: false } outer, ..] && routine.Variables.All(v => v.Name != outer.Name)
            ? outer.Name
            : NewName("v");

    private string NewName(string prefix) => FormattableString.Invariant($"{prefix}{++_names}");
}
