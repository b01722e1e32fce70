using System.Globalization;
using System.Text;
using Pl0.Tests.Generation.Model;

namespace Pl0.Tests.Generation.Printing;

/// <summary>Writes a model as source text, with only the parentheses that the grammar needs.</summary>
internal abstract class SourcePrinter(ProgramModel model)
{
    private readonly StringBuilder _text = new();
    private readonly List<object> _removableParts = [];
    private int _indent;
    private int _spellings;

    /// <summary>How tightly a form binds, loosest first.</summary>
    protected enum Level
    {
        Or,
        And,
        Not,
        Relation,
        Sum,
        Term,
        Signed,
        Atom,
    }

    /// <summary>The routines and statements that were printed and that the program can do without, outermost first.</summary>
    public IReadOnlyList<object> RemovableParts => _removableParts;

    public static SourcePrinter For(ProgramModel model) => model.Options.Language switch
    {
        Language.Pl0 => new Pl0Printer(model),
        Language.Sw => new SwPrinter(model),
        _ => new TinyPrinter(model),
    };

    public string Print()
    {
        PrintProgram(model.Main);
        return _text.ToString();
    }

    protected abstract void PrintProgram(RoutineModel main);

    protected abstract void Print(Statement statement);

    /// <summary>The forms that the languages write differently.</summary>
    protected abstract (string Text, Level Level) Spell(Expression expression);

    protected static string Number(object value) =>
        value is double real ? real.ToString(double.IsInteger(real) ? "F1" : "F6", CultureInfo.InvariantCulture) : ((long)value).ToString(CultureInfo.InvariantCulture);

    protected static string Declarator(Symbol symbol) => symbol.IsArray ? $"{symbol.Name}[{Number((long)symbol.Length)}]" : symbol.Name;

    protected static Level LevelOf(string op) => op switch
    {
        "or" or "|" or "~" => Level.Or,
        "and" or "&" => Level.And,
        "+" or "-" => Level.Sum,
        "*" or "/" or "%" => Level.Term,
        _ => Level.Relation,
    };

    /// <summary>Takes turns among spellings that mean the same.</summary>
    protected string OneOf(params string[] choices) => choices[_spellings++ % choices.Length];

    protected void Line(string line) => _text.Append(' ', _indent * 2).Append(line).Append('\n');

    protected void Indented(Action print)
    {
        _indent++;
        print();
        _indent--;
    }

    protected void PrintIndented(Statement[] body) => Indented(() => PrintAll(body));

    protected void Enclose(string before, Statement[] body, string after)
    {
        Line(before);
        PrintIndented(body);
        Line(after);
    }

    protected void PrintAll(Statement[] body)
    {
        foreach (Statement statement in body.Where(s => !model.Removed.Contains(s)))
        {
            if (!statement.IsFixed)
                _removableParts.Add(statement);
            if (statement is Sequence sequence)
                PrintAll(sequence.Body);
            else
                Print(statement);
        }
    }

    protected void PrintRoutines(RoutineModel parent, Action<RoutineModel> print)
    {
        foreach (RoutineModel routine in parent.Routines.Where(r => !model.Removed.Contains(r)))
        {
            _removableParts.Add(routine);
            print(routine);
        }
    }

    protected string Show(Expression expression, Level needed = Level.Or)
    {
        (string shown, Level level) = expression switch
        {
            Literal { Name: { } name } => (name, Level.Atom),
            Literal { Value: bool truth } => (truth ? "true" : "false", Level.Atom),
            Literal literal => (Number(literal.Value), literal.Value is < 0L or < 0.0 ? Level.Sum : Level.Atom),
            RoundCount => (Number(model.Rounds), Level.Atom),
            Place { Index: null } place => (place.Symbol.Name, Level.Atom),
            Place place => ($"{place.Symbol.Name}[{Show(place.Index)}]", Level.Atom),
            _ => Spell(expression),
        };
        return level < needed ? $"({shown})" : shown;
    }

    protected string ShowAll(IEnumerable<Expression> expressions) => string.Join(", ", expressions.Select(e => Show(e)));

    protected (string, Level) Infix(Binary binary, string spelling, Level level) =>
        ($"{Show(binary.Left, level == Level.Relation ? Level.Sum : level)} {spelling} {Show(binary.Right, level + 1)}", level);
}
