using System.Globalization;
using System.Text.RegularExpressions;

namespace Pl0.Cli.Dap;

/// <summary>Finds what a hover or a watch means: a name, with any indexes that are numbers or names.</summary>
/// <param name="scopes">The frames whose variables are visible, innermost first.</param>
/// <param name="ignoresCase">Whether a name that is not found as it is written may have another case.</param>
internal sealed partial class VariableLookup(FrameView[] scopes, bool ignoresCase)
{
    /// <summary>The variable, and the element from 0 if the text has indexes.</summary>
    /// <exception cref="CommandException">There is no such thing.</exception>
    public (VariableValue Variable, int? Element) Find(string text)
    {
        if (text.Trim().Split('[', 2) is not [var name, [.. var indexes, ']']])
            return (Named(text.Trim(), prefersArray: false), null);

        VariableValue array = Named(name.Trim(), prefersArray: true);
        if (!array.IsArray)
            throw CommandException.Usage($"'{array.Name}' is no array; the debugger shows it only as a whole");

        indexes = BetweenBrackets().Replace(indexes, ",");
        if (indexes.Contains('['))
            throw CommandException.Usage("the debugger takes only numbers and single variables as indexes");
        string[] each = indexes.Split(',', StringSplitOptions.TrimEntries);
        if (each.Length != array.Bounds.Count)
            throw CommandException.Usage($"'{array.Name}' has {array.Bounds.Count} dimensions, not {each.Length}");

        long element = 0;
        foreach ((long index, (long first, long last)) in each.Select(ValueOf).Zip(array.Bounds))
        {
            element = index >= first && index <= last
                ? (element * (last - first + 1)) + (index - first)
                : throw CommandException.Usage(
                    $"index {index} is out of range; the array's indexes are {first} to {last}");
        }

        return (array, (int)element);
    }

    [GeneratedRegex(@"\]\s*\[")]
    private static partial Regex BetweenBrackets();

    private long ValueOf(string index) =>
        long.TryParse(index, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number) ? number
        : Named(index, prefersArray: false) is { IsArray: false, Type: DataType.Integer } variable
            ? variable.Value.AsInteger()
            : throw CommandException.Usage($"the index '{index}' is no integer");

    // An array and a single variable may have the same name.
    private VariableValue Named(string name, bool prefersArray) =>
        Matches(name, StringComparison.Ordinal, prefersArray) is [var exact, ..] ? exact
        : ignoresCase && Matches(name, StringComparison.OrdinalIgnoreCase, prefersArray) is [var similar, ..] ? similar
        : throw CommandException.Usage(
            $"'{name}' is no variable here; the debugger shows variables and their elements");

    private VariableValue[] Matches(string name, StringComparison comparison, bool prefersArray) =>
    [
        .. from scope in scopes
           from variable in scope.Variables.Reverse()
           where variable.Name.Equals(name, comparison)
           orderby variable.IsArray != prefersArray
           select variable,
    ];
}
