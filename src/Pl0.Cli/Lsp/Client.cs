using System.Text.Json;
using System.Text.Json.Nodes;
using Pl0.Cli.Protocol;

namespace Pl0.Cli.Lsp;

/// <summary>Sends the client replies and notifications.</summary>
internal sealed class Client(MessageWriter writer)
{
    private const int ErrorType = 1, WarningType = 2;

    public void Reply(JsonElement id, JsonNode? result) =>
        Send(new JsonObject { ["id"] = JsonValue.Create(id), ["result"] = result });

    public void Refuse(JsonElement? id, LspException reason) => Send(new JsonObject
    {
        ["id"] = JsonValue.Create(id),
        ["error"] = new JsonObject { ["code"] = (int)reason.Code, ["message"] = reason.Message },
    });

    public void Notify(string method, JsonObject parameters) =>
        Send(new JsonObject { ["method"] = method, ["params"] = parameters });

    public void LogError(string message) =>
        Notify("window/logMessage", new JsonObject { ["type"] = ErrorType, ["message"] = message });

    public void ShowError(string message) =>
        Notify("window/showMessage", new JsonObject { ["type"] = ErrorType, ["message"] = message });

    public void ShowWarning(string message) =>
        Notify("window/showMessage", new JsonObject { ["type"] = WarningType, ["message"] = message });

    private void Send(JsonObject message)
    {
        message.Insert(0, "jsonrpc", "2.0");
        writer.Write(message);
    }
}
