using Pl0.Tests.Generation.Model;
using static System.FormattableString;

namespace Pl0.Tests.Generation.Printing;

/// <summary>Spells PL/0's variables, parameters and headings, taking turns among the forms that mean the same.</summary>
internal sealed class Pl0Declarations(GeneratorOptions options)
{
    private int _turn;

    /// <summary>What follows the word <c>var</c>. Neighbours of one type share its name.</summary>
    public string Variables(IReadOnlyList<Symbol> variables) => string.Concat(variables.Select((variable, i) =>
    {
        Symbol next = variables.ElementAtOrDefault(i + 1);
        bool endsGroup = next?.Type != variable.Type, startsGroup = i == 0 || variables[i - 1].Type != variable.Type;
        if (variable.IsArray && startsGroup && endsGroup && TakesTurn())
            return $"{variable.Name}: array[{string.Join(", ", Bounds(variable))}] of {NameOf(variable.Type)}; ";
        string shape = variable.IsArray ? $"[{string.Join(TakesTurn() ? "][" : ", ", Bounds(variable))}]" : "";
        return variable.Name + shape + (endsGroup ? $"{Suffix(variable.Type)}; " : ", ");
    })).TrimEnd();

    public string Heading(RoutineModel routine)
    {
        string parameters =
            routine.Parameters.Count == 0 ? "" : $"({string.Join("; ", routine.Parameters.Select(Parameter))})";
        return routine.Result is { } type
            ? $"function {routine.Name}{parameters}{Suffix(type)};"
            : $"procedure {routine.Name}{parameters};";
    }

    private static string NameOf(DataType type) => type.ToString().ToLowerInvariant();

    private string Parameter(Symbol parameter) =>
        !parameter.IsArrayParameter ? (parameter.IsReference ? "var " : "") + parameter.Name + Suffix(parameter.Type)
        : TakesTurn() ? $"{parameter.Name}: array of {NameOf(parameter.Type)}"
        : $"{parameter.Name}[]{Suffix(parameter.Type)}";

    private string Suffix(DataType type) => type != DataType.Integer || TakesTurn() ? $": {NameOf(type)}" : "";

    private IEnumerable<string> Bounds(Symbol array) =>
        array.Dimensions.Select(each => each.Low != 0
            || TakesTurn() ? Invariant($"{each.Low}..{each.High}") : Invariant($"{each.Length}"));

    private bool TakesTurn() => options.IsTyped && _turn++ % 3 == 0;
}
