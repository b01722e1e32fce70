using System.Globalization;
using System.Text;
using Pl0.Lexing;

namespace Pl0.CodeGen.Dos;

/// <summary>The layout of a line, and the only ways by which a user's text gets into one.</summary>
internal static class NasmText
{
    private const int Indent = 8;
    private const int OperandColumn = 16;
    private const int CommentColumn = 40;
    private const int LongestComment = 120;
    private const int LongestName = 32;
    private const int BytesInLine = 48;

    public static string Line(string mnemonic, string operands, string? comment)
    {
        string line = (new string(' ', Indent) + mnemonic).PadRight(OperandColumn - 1) + " " + operands;
        return comment is null ? line.TrimEnd() : line.PadRight(CommentColumn - 1) + " " + Comment(comment);
    }

    /// <summary>A comment that ends where its line ends, whatever the text holds.</summary>
    public static string Comment(string text)
    {
        var comment = new StringBuilder("; ");
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (comment.Length >= LongestComment)
                return comment.Append(" ...").ToString();

            comment.Append(SourceExcerpt.IsUnprintable(rune.Value) ? " " : rune.ToString());
        }

        // NASM joins a line that ends in a backslash to the next one, even in a comment.
        string line = comment.ToString().TrimEnd();
        return line.EndsWith('\\') ? line + " ;" : line;
    }

    /// <summary>As much of a name as a label can hold. Different names may give the same result.</summary>
    public static string Identifier(string name) =>
        string.Concat(name.Take(LongestName).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'));

    /// <summary>The <c>db</c> lines for some bytes: plain ASCII in quotes, and all else as numbers.</summary>
    public static IEnumerable<string> Data(byte[] bytes) =>
        bytes.Chunk(BytesInLine).Select(chunk => Line("db", string.Join(", ", Items(chunk)), null));

    private static IEnumerable<string> Items(byte[] bytes)
    {
        for (int start = 0; start < bytes.Length;)
        {
            int plain = bytes.Skip(start).TakeWhile(b => b is >= (byte)' ' and <= (byte)'~' and not (byte)'"').Count();
            yield return plain > 0
                ? $"\"{Encoding.ASCII.GetString(bytes, start, plain)}\""
                : bytes[start].ToString(CultureInfo.InvariantCulture);
            start += Math.Max(plain, 1);
        }
    }
}
