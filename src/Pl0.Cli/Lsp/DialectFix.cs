using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Pl0.Cli.Files;
using Pl0.Cli.Protocol;
using Pl0.Lexing;

namespace Pl0.Cli.Lsp;

/// <summary>The edit that gives a script a dialect: it adds the flag to the host description, or makes one.</summary>
internal static class DialectFix
{
    /// <summary>Null where the client could not carry it out.</summary>
    public static (string Title, JsonObject Edit)? For(Dialect flag, Query query)
    {
        string name = JsonNamingPolicy.KebabCaseLower.ConvertName(flag.ToString());
        if (query.Open.Host is { Path: { } path } host)
        {
            return host.Warning is null && Add(name, path) is { } edit
                ? ($"Add the dialect '{name}' to {Path.GetFileName(path)}",
                    query.WorkspaceEdit(FileUri.Of(path), null, new JsonArray(edit)))
                : null;
        }

        if (Path.GetDirectoryName(query.Open.Path) is not { } folder || !query.Abilities.CreatesFiles)
            return null;
        string uri = FileUri.Of(Path.Join(folder, HostFile.Name));
        JsonObject contents = new LineMap("").EditOf(default, Pl0Compiler.Default.WithDialect(flag).DescribeHost());
        var steps = new JsonArray(
            new JsonObject { ["kind"] = "create", ["uri"] = uri },
            Query.DocumentEdit(uri, null, new JsonArray(contents)));
        return ($"Create {HostFile.Name} with the dialect '{name}'", new JsonObject { ["documentChanges"] = steps });
    }

    /// <summary>An insertion, so that all else in the file stays as it is.</summary>
    private static JsonObject? Add(string name, string path)
    {
        try
        {
            string text = SourceText.Decode(File.ReadAllBytes(path), path, encoding: null).Text;
            byte[] bytes = Encoding.UTF8.GetBytes(text);
            (long offset, string addition) = FindPlace(bytes, $"\"{name}\"");
            return new LineMap(text).EditOf(
                new TextSpan(Encoding.UTF8.GetCharCount(bytes, 0, (int)offset), 0), addition);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or JsonException)
        {
            // It has changed since it was loaded, and the next look will report that.
            return null;
        }
    }

    private static (long Offset, string Addition) FindPlace(byte[] description, string flag)
    {
        var options = new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
        var reader = new Utf8JsonReader(description, options);
        reader.Read();
        long end = reader.BytesConsumed;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            if (reader.ValueTextEquals("dialect") && reader.Read())
            {
                long start = reader.BytesConsumed;
                return (start, reader.Read() && reader.TokenType == JsonTokenType.EndArray ? flag : flag + ", ");
            }

            reader.Skip();
            end = reader.BytesConsumed;
        }

        return (end, $", \"dialect\": [{flag}]");
    }
}
