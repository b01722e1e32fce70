using System.Text.Json.Nodes;
using Pl0.Editing;

namespace Pl0.Cli.Lsp;

/// <summary>Writes colours as the protocol's rows of five numbers.</summary>
internal static class SemanticTokens
{
    private const int Declaration = 1, ReadOnly = 2;

    private static readonly string[] Types =
        [.. Enum.GetValues<WordKind>().Select(TypeOf).Distinct()];

    public static JsonObject Legend() => new()
    {
        ["tokenTypes"] = new JsonArray([.. Types.Select(type => (JsonNode)type)]),
        ["tokenModifiers"] = new JsonArray("declaration", "readonly"),
    };

    /// <summary>The tokens that overlap a span.</summary>
    public static JsonObject In(Query query, TextSpan asked)
    {
        LineMap lines = query.Lines;
        List<JsonNode> data = [];
        (int lastLine, int lastColumn) = (0, 0);
        bool IsAsked(Word word) => word.Span.End > asked.Start && word.Span.Start < asked.End;
        foreach (Word word in query.Document.GetWords().Where(IsAsked))
        {
            int type = Array.IndexOf(Types, TypeOf(word.Kind));
            int modifiers =
                (word.IsDeclaration ? Declaration : 0) | (word.Kind == WordKind.Constant ? ReadOnly : 0);

            // Few clients take a token of several lines.
            for (int line = lines.LineOf(word.Span.Start), last = lines.LineOf(word.Span.End); line <= last; line++)
            {
                int start = Math.Max(word.Span.Start, lines.StartOf(line)), column = start - lines.StartOf(line);
                if (Math.Min(word.Span.End, lines.EndOf(line)) - start is not (> 0 and int length))
                    continue;
                data.AddRange(
                    line - lastLine, line == lastLine ? column - lastColumn : column, length, type, modifiers);
                (lastLine, lastColumn) = (line, column);
            }
        }

        return new JsonObject { ["data"] = new JsonArray([.. data]) };
    }

    private static string TypeOf(WordKind kind) => kind switch
    {
        WordKind.Keyword => "keyword",
        WordKind.Comment => "comment",
        WordKind.Text => "string",
        WordKind.Number => "number",
        WordKind.Operator => "operator",
        WordKind.Type => "type",
        WordKind.EnumValue => "enumMember",
        WordKind.Parameter => "parameter",
        WordKind.Function => "function",
        WordKind.Property => "property",
        WordKind.Method => "method",
        _ => "variable",
    };
}
