using System.Collections.Concurrent;
using System.Text.Json;
using Pl0.Cli.Protocol;

namespace Pl0.Cli.Lsp;

/// <summary>A request, a notification, or a message that is neither.</summary>
/// <param name="Id">What the reply carries; null for a notification, and where none can be read.</param>
/// <param name="Method">What is asked.</param>
/// <param name="Parameters">Its arguments.</param>
internal sealed record Incoming(JsonElement? Id, string Method, Field Parameters)
{
    /// <summary>The reply to a message that breaks the rules of JSON-RPC.</summary>
    public LspException? Mistake { get; init; }

    public CancellationToken Cancellation { get; init; }
}

/// <summary>
/// Reads the client's messages on a thread of its own, so that a request can be cancelled while it waits or runs.
/// </summary>
internal sealed class Inbox
{
    private readonly BlockingCollection<Incoming> _waiting;
    private readonly ConcurrentDictionary<string, CancellationTokenSource> _unanswered = new();

    private Inbox(BlockingCollection<Incoming> waiting) => _waiting = waiting;

    /// <summary>Whether the input has ended, and every message has been taken.</summary>
    public bool IsDone => _waiting.IsCompleted;

    public bool IsEmpty => _waiting.Count == 0;

    // A read cannot be interrupted, so the thread is left behind when the server ends.
    public static Inbox Start(MessageReader reader)
    {
        var inbox = new Inbox([]);
        new Thread(() => inbox.ReadAll(reader)) { IsBackground = true }.Start();
        return inbox;
    }

    /// <summary>The next message; null if none comes in time.</summary>
    public Incoming? Take(TimeSpan patience) => _waiting.TryTake(out Incoming? next, patience) ? next : null;

    public void NoteAnswer(JsonElement id) => _unanswered.TryRemove(KeyOf(id), out _);

    private static string KeyOf(JsonElement id) => $"{id.ValueKind} {id}";

    private static Incoming Refused(JsonElement? id, LspError code, string reason) =>
        new(id, "", default) { Mistake = new LspException(code, reason) };

    private void ReadAll(MessageReader reader)
    {
        while (reader.Read() is { } message)
        {
            if (Screen(message) is { } incoming)
                _waiting.Add(incoming);
        }

        _waiting.CompleteAdding();
    }

    /// <summary>Gives null for a message that needs no more work.</summary>
    private Incoming? Screen(Message message)
    {
        JsonElement body = message.Body;
        if (message.Problem is { } problem)
            return Refused(null, LspError.ParseError, problem);
        if (body.ValueKind != JsonValueKind.Object)
            return Refused(null, LspError.InvalidRequest, "a message must be one JSON object");

        // The server asks nothing, and a reply must never get a reply.
        bool Has(string name) => body.TryGetProperty(name, out _);
        if (!Has("method") && (Has("result") || Has("error")))
            return null;

        JsonElement? id = body.TryGetProperty("id", out JsonElement given) ? given : null;
        if (id is { ValueKind: not (JsonValueKind.Number or JsonValueKind.String) })
            return Refused(null, LspError.InvalidRequest, "id must be a number or a string");

        var fields = new Field(body, "");
        if (fields["jsonrpc"].OptionalText != "2.0")
            return Refused(id, LspError.InvalidRequest, "jsonrpc must be \"2.0\"");
        if (fields["method"].OptionalText is not { } method)
            return Refused(id, LspError.InvalidRequest, "method must be a string");

        body.TryGetProperty("params", out JsonElement parameters);
        var incoming = new Incoming(id, method, new Field(parameters, "params"));
        if (id is { } request)
            return incoming with { Cancellation = (_unanswered[KeyOf(request)] = new()).Token };
        if (method != "$/cancelRequest")
            return incoming;

        if (parameters.ValueKind == JsonValueKind.Object && parameters.TryGetProperty("id", out JsonElement cancelled))
            _unanswered.GetValueOrDefault(KeyOf(cancelled))?.Cancel();
        return null;
    }
}
