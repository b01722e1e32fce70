using System.Globalization;
using System.Text;
using Pl0.Tests.Generation.Model;

namespace Pl0.Tests.Generation.Printing;

/// <summary>Writes a model as source text, with only the parentheses that the grammar needs.</summary>
internal abstract class SourcePrinter(ProgramModel model)
{
    private readonly StringBuilder _text = new();
    private readonly List<object> _removableParts = [];
    private readonly List<Literal> _editableLiterals = [];
    private bool _isEditable;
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

    /// <summary>The literals of assignments, calls, output and branches, which are evaluated just where they stand.</summary>
    public IReadOnlyList<Literal> EditableLiterals => _editableLiterals;

    protected ProgramModel Model => model;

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

    protected static string Spelled(object value) => value switch
    {
        double real => real.ToString(double.IsInteger(real) ? "F1" : "F6", CultureInfo.InvariantCulture),
        string or char => $"'{value.ToString().Replace("'", "''", StringComparison.Ordinal)}'",
        bool truth => truth ? "true" : "false",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };

    protected static Level LevelOf(string op) => op switch
    {
        "or" or "|" or "~" => Level.Or,
        "and" or "&" => Level.And,
        "+" or "-" => Level.Sum,
        "*" or "/" or "div" or "%" => Level.Term,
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
            _isEditable = statement is Assign or Update or Perform or Write or If or Case && !statement.IsFixed;
            if (statement is Sequence sequence)
                PrintAll(sequence.Body);
            else
                Print(statement);
            _isEditable = false;
        }
    }

    protected void PrintRoutines(IEnumerable<RoutineModel> routines, Action<RoutineModel> print)
    {
        foreach (RoutineModel routine in routines.Where(r => !model.Removed.Contains(r)))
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
            Literal literal => SpellLiteral(literal),
            RoundCount => (Spelled(model.Rounds), Level.Atom),
            Place(var symbol, _, []) => (symbol.Name, Level.Atom),
            Place(var symbol, _, [var index]) => ($"{symbol.Name}[{Show(index)}]", Level.Atom),
            _ => Spell(expression),
        };
        return level < needed ? $"({shown})" : shown;
    }

    protected string ShowAll(IEnumerable<Expression> expressions) => string.Join(", ", expressions.Select(e => Show(e)));

    protected (string, Level) Infix(Binary binary, string spelling, Level level) =>
        ($"{Show(binary.Left, level == Level.Relation ? Level.Sum : level)} {spelling} {Show(binary.Right, level + 1)}", level);

    private (string, Level) SpellLiteral(Literal literal)
    {
        if (_isEditable)
            _editableLiterals.Add(literal);
        string text = Spelled((model.Edit?.Apply(literal) ?? literal).Value);
        return (text, text[0] == '-' ? Level.Sum : Level.Atom);
    }
}
