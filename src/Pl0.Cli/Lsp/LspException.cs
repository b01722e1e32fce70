namespace Pl0.Cli.Lsp;

/// <summary>The codes of error replies, from JSON-RPC and the Language Server Protocol.</summary>
internal enum LspError
{
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    InternalError = -32603,
    ServerNotInitialized = -32002,
    RequestCancelled = -32800,
    RequestFailed = -32803,
}

/// <summary>Ends a request with an error reply.</summary>
internal sealed class LspException(LspError code, string message) : Exception(message)
{
    public LspError Code { get; } = code;
}
