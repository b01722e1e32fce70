using System.Diagnostics;
using Pl0.Tests.Generation.Model;

namespace Pl0.Tests.Generation.Printing;

internal sealed class Pl0Printer(ProgramModel model) : SourcePrinter(model)
{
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
            case Repeat(var body, var condition):
                Enclose("repeat", body, $"until {Show(condition)};");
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
        Text(var value) => ($"'{value.Replace("'", "''", StringComparison.Ordinal)}'", Level.Atom),
        Unary("-", var operand, _) => ($"-{Show(operand, Level.Term)}", Level.Sum),
        Unary("not", var operand, _) => ($"not {Show(operand, Level.Not)}", Level.Not),
        Unary("odd", var operand, _) => ($"odd {Show(operand)}", Level.Relation),
        Binary binary => Infix(binary, Spelling(binary.Operator), LevelOf(binary.Operator)),
        Call(var routine, []) => (routine.Name + OneOf("()", ""), Level.Atom),
        Call(var routine, var arguments) => ($"{routine.Name}({ShowAll(arguments)})", Level.Atom),
        HostCall(var left, var right) => ($"{GeneratedProgram.HostFunctionName}({ShowAll([left, right])})", Level.Atom),
        _ => throw new UnreachableException(),
    };

    private string Spelling(string op) => op switch
    {
        "#" => OneOf("#", "<>", "!=", "/="),
        "/" => OneOf("/", "/", "div"),
        "%" => OneOf("%", "mod"),
        _ => op,
    };

    private string Simple(Statement statement) => statement switch
    {
        Assign(var target, var value) => $"{Show(target)} := {Show(value)}",
        SetResult(var function, var value) => $"{function.Name} := {Show(value)}",
        Perform(Call(_, []) call) => $"call {Show(call)}",
        Perform(var call) => OneOf("call ", "") + Show(call),
        Read(var targets) => $"{OneOf("read", "readln", "?")}({ShowAll(targets)})",
        Write(var items) => $"{OneOf("write", "writeln", "print", "!")}({ShowAll(items)})",
        Return(null) => "return",
        Return(var value) => $"return {Show(value)}",
        _ => throw new UnreachableException(),
    };

    private void PrintBlock(RoutineModel routine, string end)
    {
        if (routine.Constants.Count > 0)
            Line($"const {string.Join(", ", routine.Constants.Select(c => $"{c.Name} = {Number(c.Value)}"))};");
        if (routine.Variables.Count > 0)
            Line($"var {string.Join(", ", routine.Variables.Select(Declarator))};");
        PrintRoutines(routine, inner =>
        {
            string parameters = string.Join("; ", inner.Parameters.Select(p => p.IsReference ? $"var {p.Name}" : p.Name));
            Line($"{(inner.Result is null ? "procedure" : "function")} {inner.Name}{(parameters.Length > 0 ? $"({parameters})" : "")};");
            Indented(() => PrintBlock(inner, "end;"));
        });
        Enclose("begin", routine.Body, end);
    }
}
