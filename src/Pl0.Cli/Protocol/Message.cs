using System.Text.Json;

namespace Pl0.Cli.Protocol;

/// <summary>What a client sent: a JSON value of any kind, or the reason why it is none.</summary>
/// <param name="Body">The value, which needs no disposing. Each of its strings can be read.</param>
/// <param name="Problem">What was wrong with the header or the JSON, for the error reply; otherwise null.</param>
internal sealed record Message(JsonElement Body, string? Problem)
{
    public static Message Broken(string problem) => new(default, problem);
}
