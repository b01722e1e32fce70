using System.Diagnostics;
using Pl0.Tests.Generation.Model;

namespace Pl0.Tests.Generation.Printing;

internal sealed class Pl0Printer(ProgramModel model) : SourcePrinter(model)
{
    private readonly Pl0Declarations _declarations = new(model.Options);
    private readonly Random _edit = model.Edit is null ? null : new Random(model.Edit.Seed);
    private int _added;

    protected override void PrintProgram(RoutineModel main) => PrintBlock(main, "end.");

    protected override void Print(Statement statement)
    {
        switch (statement)
        {
            case If(var condition, var then, var otherwise):
                Line($"if {Show(condition)} then begin");
                PrintIndented(then);
                if (otherwise is not null)
                {
                    Line("end else begin");
                    PrintIndented(otherwise);
                }

                Line("end;");
                break;
            case While(var condition, var body):
                Enclose($"while {Show(condition)} do begin", body, "end;");
                break;
            case Repeat(var body, var condition, var isUntil):
                Enclose(isUntil ? "repeat" : "do begin", body, $"{(isUntil ? "until" : "end while")} {Show(condition)};");
                break;
            case SteppedFor(var counter, var from, var to, var step, var stepComesFirst, var body):
                string rest = stepComesFirst
                    ? $"step {Show(step)} until {Show(to)}"
                    : $"to {Show(to)} {OneOf("step", "by")} {Show(step)}";
                Enclose($"for {Show(counter)} := {Show(from)} {rest} do begin", body, "end;");
                break;
            case ForEach(var variable, var source, var body):
                Enclose($"for {Show(variable)} in {Show(source)} do begin", body, "end;");
                break;
            case Case(var value, var arms, var otherwise):
                Line($"case {Show(value)} of");
                foreach ((Choice[] labels, Statement[] body) in arms)
                    Enclose($"{ShowChoices(labels)}: begin", body, "end;");
                Enclose(otherwise is null ? "" : "else", otherwise ?? [], "end;");
                break;
            case For(var counter, var from, var to, var step, var body):
                Enclose($"for {Show(counter)} := {Show(from)} {(step > 0 ? "to" : "downto")} {Show(to)} do begin", body, "end;");
                break;
            default:
                Line(Simple(statement) + ";");
                break;
        }
    }

    protected override (string, Level) Spell(Expression expression) => expression switch
    {
        Place(var array, _, var indexes) =>
            ($"{array.Name}[{string.Join(OneOf(", ", "]["), indexes.Select(i => Show(i)))}]", Level.Atom),
        WholeArray(var array) => (array.Name, Level.Atom),
        CharAt(var text, var index) => ($"{Show(text)}[{Show(index)}]", Level.Atom),
        Membership(var value, var members) => ($"{Show(value, Level.Sum)} in [{ShowChoices(members)}]", Level.Relation),
        Unary("-", var operand, _) => ($"-{Show(operand, Level.Term)}", Level.Sum),
        Unary("not", var operand, _) => ($"not {Show(operand, Level.Not)}", Level.Not),
        Unary("odd", var operand, _) => ($"odd {Show(operand)}", Level.Relation),
        Unary(_, var operand, var type) => ($"{(type == DataType.Real ? "real" : "integer")}({Show(operand)})", Level.Atom),
        Binary binary => Infix(binary, Spelling(binary), LevelOf(binary.Operator)),
        Call(var routine, []) => (routine.Name + OneOf("()", ""), Level.Atom),
        Call(var routine, var arguments) => ($"{routine.Name}({ShowAll(arguments)})", Level.Atom),
        BuiltIn(var name, var arguments, _) => ($"{name}({ShowAll(arguments)})", Level.Atom),
        HostCall(var name, _, var arguments) => ($"{name}({ShowAll(arguments)})", Level.Atom),
        Request(var name, _, var argument) => ($"{name}({Show(argument)})", Level.Atom),
        _ => throw new UnreachableException(),
    };

    private string Spelling(Binary binary) => binary.Operator switch
    {
        "#" => OneOf("#", "<>", "!=", "/="),
        "/" when binary.Type == DataType.Integer => OneOf("/", "/", "div"),
        "%" => OneOf("%", "mod"),
        var same => same,
    };

    private string Simple(Statement statement) => statement switch
    {
        Assign(var target, var value) => $"{Show(target)} := {Show(value)}",
        SetResult(var function, var value) => $"{function.Name} := {Show(value)}",
        Update(var target, var op, null) => OneOf($"{Show(target)}{op}{op}", $"{op}{op}{Show(target)}"),
        Update(var target, var op, var value) => $"{Show(target)} {op}= {Show(value)}",
        Perform(Call(_, []) call) => (Model.Options.IsTyped ? OneOf("call ", "") : "call ") + Show(call),
        Perform(var call) => OneOf("call ", "") + Show(call),
        Read(var targets) => $"{OneOf("read", "readln", "?")}({ShowAll(targets)})",
        Write(var items) => $"{OneOf("write", "writeln", "print", "!")}({ShowAll(items)})",
        Break => "break",
        Continue => "continue",
        Return(null) => Model.Options.IsTyped ? OneOf("return", "exit") : "return",
        Return(var value) => $"return {Show(value)}",
        _ => throw new UnreachableException(),
    };

    private string ShowChoices(Choice[] choices) =>
        string.Join(", ",
            choices.Select(each => each.Last is null ? Show(each.First) : $"{Show(each.First)}..{Show(each.Last)}"));

    private void PrintBlock(RoutineModel routine, string end)
    {
        Literal[] constants = Arranged(routine.Constants, name => new Literal(Model.Options.IsTyped ? name : 7L, name));
        if (constants.Length > 0)
            Line($"const {string.Join(", ", constants.Select(c => $"{c.Name} = {Spelled(c.Value)}"))};");
        if (Arranged(routine.Variables, name => UnusedVariable(name, routine)) is [_, ..] variables)
            Line($"var {_declarations.Variables(variables)}");
        PrintRoutines(Arranged(routine.Routines, name => routine.Depth < 2 ? UnusedRoutine(name, routine) : null), inner =>
        {
            Line(_declarations.Heading(inner));
            Indented(() => PrintBlock(inner, "end;"));
        });
        Enclose("begin", routine.Body, end);
    }

    // An edit shuffles declarations, and adds some.
    private T[] Arranged<T>(List<T> declarations, Func<string, T> unused)
        where T : class
    {
        if (_edit is null)
            return [.. declarations];
        T[] all = [.. declarations,
            .. Enumerable.Range(0, _edit.Next(3)).Select(_ => unused($"added{++_added}")).OfType<T>()];
        _edit.Shuffle(all);
        return all;
    }

    private Symbol UnusedVariable(string name, RoutineModel owner) =>
        new(name, Model.Options.IsTyped ? _edit.GetItems(Model.Options.Types, 1)[0] : DataType.Integer, owner)
        {
            Dimensions = _edit.Next(3) == 0 ? [new(0, _edit.Next(9))] : [],
        };

    // Its literals move those of other routines to other places in the pools.
    private RoutineModel UnusedRoutine(string name, RoutineModel parent)
    {
        Expression[] items = Model.Options.IsTyped
            ? [new Literal(name), new Literal(0.75), new BuiltIn("decimal", [new Literal(1m / 7)], DataType.Decimal)]
            : [new Literal(name)];
        return new RoutineModel(name, parent, null) { Body = [new Write(items)] };
    }
}
