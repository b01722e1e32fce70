namespace System.Text;

[Microsoft.CodeAnalysis.Embedded]
internal static class Ascii
{
    public static bool IsValid(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('\0', '\x7F');
}
