using System.Text.Json.Nodes;

namespace Pl0.Cli.Dap;

/// <summary>Shows variables, and numbers the frames and the arrays that the client can open.</summary>
internal sealed class VariableTree
{
    private const int ElementsInSummary = 10;

    /// <summary>A client that does not ask in pages could not show millions of elements either.</summary>
    private const int LargestPage = 10_000;

    private readonly List<object> _parents = [];
    private readonly Dictionary<object, int> _references = [];

    public int ReferenceTo(FrameView frame) => Number(frame);

    /// <summary>Answers <c>variables</c>: a frame's are named, and an array's are indexed.</summary>
    public JsonArray Children(Arguments arguments)
    {
        int reference = arguments.Count("variablesReference") ?? throw Arguments.Missing("variablesReference");
        int start = arguments.Count("start") ?? 0;
        int count = arguments.Count("count") is > 0 and int given ? given : int.MaxValue;
        IEnumerable<JsonNode> children = (_parents.ElementAtOrDefault(reference - 1), arguments.Text("filter")) switch
        {
            (null, _) => throw CommandException.Usage($"nothing has the variablesReference {reference}"),
            (FrameView frame, not "indexed") =>
                frame.Variables.Skip(start).Take(count).Select(each => Child(each, null)),
            (VariableValue array, not "named") => Elements(array, start, Math.Clamp(array.Length - start, 0, count)),
            _ => [],
        };
        return new JsonArray([.. children]);
    }

    /// <summary>The value and the type of a variable, or of one of its elements.</summary>
    public JsonObject Describe(VariableValue variable, int? element, string valueKey)
    {
        if (!variable.IsArray || element is not null)
        {
            string text = variable.Format(element ?? 0);
            return new() { [valueKey] = text, ["type"] = variable.TypeName, ["variablesReference"] = 0 };
        }

        IEnumerable<string> first =
            Enumerable.Range(0, Math.Min(variable.Length, ElementsInSummary)).Select(variable.Format);
        IEnumerable<string> ranges = variable.Bounds.Select(bounds => $"{bounds.First}..{bounds.Last}");
        return new()
        {
            [valueKey] = $"[{string.Join(", ", first)}{(variable.Length > ElementsInSummary ? ", ..." : "")}]",
            ["type"] = $"array[{string.Join(", ", ranges)}] of {variable.TypeName}",
            ["variablesReference"] = Number(variable),
            ["indexedVariables"] = variable.Length,
        };
    }

    // As the script writes them, such as [1, 2]. The last varies fastest.
    private static string IndexesOf(VariableValue array, long element)
    {
        var indexes = new Stack<long>();
        foreach ((long first, long last) in array.Bounds.Reverse())
        {
            (element, long offset) = Math.DivRem(element, last - first + 1);
            indexes.Push(first + offset);
        }

        return $"[{string.Join(", ", indexes)}]";
    }

    private IEnumerable<JsonNode> Elements(VariableValue array, int start, int count)
    {
        for (int i = 0; i < Math.Min(count, LargestPage); i++)
            yield return Child(array, start + i);
        if (count - LargestPage is > 0 and int left)
            yield return new JsonObject { ["name"] = "...", ["value"] = $"{left} more", ["variablesReference"] = 0 };
    }

    private JsonObject Child(VariableValue variable, int? element)
    {
        JsonObject child = Describe(variable, element, valueKey: "value");
        string? indexes = element is { } offset ? IndexesOf(variable, offset) : null;
        (child["name"], child["evaluateName"]) = (indexes ?? variable.Name, variable.Name + indexes);
        return child;
    }

    private int Number(object parent)
    {
        if (_references.TryAdd(parent, _parents.Count + 1))
            _parents.Add(parent);
        return _references[parent];
    }
}
