using System.Text.Json;

namespace Pl0.Cli.Lsp;

/// <summary>
/// A part of a message, which may be missing. Reading it as what it is not throws an error reply that names it.
/// </summary>
internal readonly struct Field(JsonElement value, string path)
{
    public bool Exists => value.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public bool IsTrue => value.ValueKind == JsonValueKind.True;

    public string? OptionalText => value.ValueKind == JsonValueKind.String ? value.GetString() : null;

    public int? OptionalInteger =>
        value.ValueKind == JsonValueKind.Number && value.TryGetInt32(out int number) ? number : null;

    public string Text => OptionalText ?? throw MustBe("a string");

    public int Integer => OptionalInteger ?? throw MustBe("an integer");

    /// <summary>A line or a character. Some clients give a huge one for "the end".</summary>
    public int Count => value.ValueKind == JsonValueKind.Number && value.TryGetUInt64(out ulong number)
        ? (int)Math.Min(number, int.MaxValue)
        : throw MustBe("an integer from 0");

    public Field[] Items => value.ValueKind == JsonValueKind.Array ? OptionalItems : throw MustBe("an array");

    public Field[] OptionalItems
    {
        get
        {
            string each = path + "[]";
            return value.ValueKind == JsonValueKind.Array
                ? [.. value.EnumerateArray().Select(item => new Field(item, each))]
                : [];
        }
    }

    public Field this[string name] => new(
        value.ValueKind == JsonValueKind.Object && value.TryGetProperty(name, out JsonElement part) ? part : default,
        $"{path}.{name}");

    /// <summary>Whether it is an array that holds a string.</summary>
    public bool Lists(string text) => OptionalItems.Any(item => item.OptionalText == text);

    public LspException MustBe(string what) => new(LspError.InvalidParams, $"{path} must be {what}");
}
