using System.Diagnostics;
using Pl0.Tests.Generation.Model;

namespace Pl0.Tests.Generation.Printing;

internal sealed class TinyPrinter(ProgramModel model) : SourcePrinter(model)
{
    protected override void PrintProgram(RoutineModel main)
    {
        Line("PROGRAM");
        foreach (Symbol[] group in main.Variables.Chunk(4))
            Line($"VAR {string.Join(", ", group.Select(v => v.Initial == 0 ? v.Name : $"{v.Name} = {Spelled(v.Initial)}"))}");
        Enclose("BEGIN", main.Body, "END.");
    }

    protected override void Print(Statement statement)
    {
        switch (statement)
        {
            case If(var condition, var then, var otherwise):
                Enclose($"IF {Show(condition)}", then, otherwise is null ? "ENDIF" : "ELSE");
                if (otherwise is not null)
                {
                    PrintIndented(otherwise);
                    Line("ENDIF");
                }

                break;
            case While(var condition, var body):
                Enclose($"WHILE {Show(condition)}", body, "ENDWHILE");
                break;
            default:
                Line(Simple(statement) + OneOf("", "", ";"));
                break;
        }
    }

    protected override (string, Level) Spell(Expression expression) => expression switch
    {
        Unary("-", var operand, _) => ($"-{Show(operand, Level.Atom)}", Level.Signed),
        Unary("!", var operand, _) => ($"!{Show(operand, Level.Relation)}", Level.Not),
        Binary binary => Infix(binary, binary.Operator == "#" ? OneOf("#", "<>") : binary.Operator, LevelOf(binary.Operator)),
        _ => throw new UnreachableException(),
    };

    private string Simple(Statement statement) => statement switch
    {
        Assign(var target, var value) => $"{Show(target)} = {Show(value)}",
        Read(var targets) => $"READ({ShowAll(targets)})",
        Write(var items) => $"WRITE({ShowAll(items)})",
        _ => throw new UnreachableException(),
    };
}
