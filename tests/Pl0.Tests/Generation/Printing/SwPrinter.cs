using System.Diagnostics;
using Pl0.Tests.Generation.Model;

namespace Pl0.Tests.Generation.Printing;

internal sealed class SwPrinter(ProgramModel model) : SourcePrinter(model)
{
    protected override void PrintProgram(RoutineModel main)
    {
        foreach (Literal constant in main.Constants)
            Line($"const {constant.Name} = {Spelled(constant.Value)};");
        foreach (Symbol variable in main.Variables)
            Line($"{Declaration(variable)};");
        PrintRoutines(main.Routines, function =>
        {
            Line($"func {function.Name}({string.Join(", ", function.Parameters.Select(Declaration))}) {{");
            Indented(() => PrintProgram(function));
            Line("}");
        });
        PrintAll(main.Body);
    }

    protected override void Print(Statement statement)
    {
        switch (statement)
        {
            case If(var condition, var then, var otherwise):
                Enclose($"if {Show(condition)} {{", then, otherwise is null ? OneOf("}", "};") : "}");
                if (otherwise is not null)
                    Enclose("else {", otherwise, OneOf("}", "};"));
                break;
            case While(var condition, var body):
                Enclose($"while {Show(condition)} {{", body, "}");
                break;
            case Repeat(var body, var condition, _):
                Enclose("repeat {", body, $"}} while {Show(condition)};");
                break;
            case For(var counter, var from, var to, _, var body):
                Enclose($"for {Show(counter)} in {Show(from)}...{Show(to)} {{", body, "}");
                break;
            case Selection(var value, var arms, var otherwise):
                Line($"switch {Show(value)} {{");
                foreach ((long label, Statement[] body) in arms)
                    Enclose($"case {Spelled(label)}:", body, "  break;");
                Enclose("default:", otherwise, "  break;");
                Line("}");
                break;
            case Retype(var variable, var to, var body):
                Enclose($"{Conversion(to)}({variable.Name});", body, $"{Conversion(variable.Type)}({variable.Name});");
                break;
            default:
                Line(Simple(statement) + ";");
                break;
        }
    }

    protected override (string, Level) Spell(Expression expression) => expression switch
    {
        Unary("-", var operand, _) => ($"-{Show(operand, Level.Term)}", Level.Sum),
        Unary("not", var operand, _) => ($"not {Show(operand, Level.Term)}", Level.Sum),
        Unary("odd", var operand, _) => ($"odd {Show(operand)}", Level.Relation),
        Unary(var conversion, var operand, _) => ($"{conversion}({Show(operand)})", Level.Atom),
        Binary { Operator: "and" or "or" } binary => Infix(binary, binary.Operator, Level.Term),
        Binary binary => Infix(binary, binary.Operator switch { "=" => "==", "#" => "!=", var same => same }, LevelOf(binary.Operator)),
        Call(var routine, var arguments) => ($"call {routine.Name}({ShowAll(arguments)})", Level.Atom),
        HostCall(var name, _, var arguments) => ($"call {name}({ShowAll(arguments)})", Level.Atom),
        Increment(var target, var step) => (Show(target) + (step > 0 ? "++" : "--"), Level.Atom),
        _ => throw new UnreachableException(),
    };

    private static string Conversion(DataType to) => to == DataType.Real ? "tofloat" : "toint";

    private static string Declaration(Symbol symbol) =>
        $"{symbol.Type switch { DataType.Integer => "var", DataType.Real => "float", _ => "bool" }} {symbol.Name}"
        + (symbol.IsArray ? $"[{Spelled(symbol.Length)}]" : "");

    private string Simple(Statement statement) => statement switch
    {
        Assign(var target, var value) => $"{Show(target)} = {Show(value)}",
        Perform(var action) => Show(action),
        Read([var target]) => $"read({Show(target)})",
        Write([var item]) => $"print({Show(item)})",
        Return(null) => "exit",
        Return(var value) => $"return {Show(value)}",
        Break => "break",
        Continue => "continue",
        _ => throw new UnreachableException(),
    };
}
