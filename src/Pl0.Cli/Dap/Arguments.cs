using System.Text.Json;

namespace Pl0.Cli.Dap;

/// <summary>
/// An object of a request. What is missing or null gives null, and a value of the wrong kind throws
/// <see cref="CommandException"/>.
/// </summary>
internal readonly struct Arguments(JsonElement json)
{
    public static CommandException Missing(string name) => CommandException.Usage($"'{name}' is missing");

    public string? Text(string name) => Find(name, "a string", JsonValueKind.String)?.GetString();

    public bool? Flag(string name) =>
        Find(name, "true or false", JsonValueKind.True, JsonValueKind.False)?.GetBoolean();

    public int? Count(string name) => Find(name, "a number", JsonValueKind.Number) is not { } value ? null
        : value.TryGetInt32(out int count) && count >= 0 ? count
        : throw Wrong(name, $"a whole number from 0 to {int.MaxValue}");

    public Arguments Object(string name) => new(Find(name, "an object", JsonValueKind.Object) ?? default);

    public Arguments[] Objects(string name) => Find(name, "an array", JsonValueKind.Array) is { } array
        ? [.. array.EnumerateArray().Select(item => new Arguments(item))]
        : [];

    /// <summary>A string, a number or a bool as it is written, or each of an array of them.</summary>
    public string[]? Texts(string name)
    {
        return Find(name) is not { } value ? null
            : value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray().Select(TextOf)]
            : [TextOf(value)];

        string TextOf(JsonElement item) => item.ValueKind switch
        {
            JsonValueKind.String => item.GetString()!,
            JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => item.GetRawText(),
            _ => throw Wrong(name, "a string, or an array of strings"),
        };
    }

    private static CommandException Wrong(string name, string expected) =>
        CommandException.Usage($"'{name}' must be {expected}");

    private JsonElement? Find(string name) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out JsonElement value)
        && value.ValueKind != JsonValueKind.Null
            ? value
            : null;

    private JsonElement? Find(string name, string expected, params ReadOnlySpan<JsonValueKind> kinds) =>
        Find(name) is not { } value ? null : kinds.Contains(value.ValueKind) ? value : throw Wrong(name, expected);
}
