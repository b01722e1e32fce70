namespace System.Text.Unicode;

[Microsoft.CodeAnalysis.Embedded]
internal static class Utf8
{
    // Only what is valid survives being decoded and encoded again.
    public static bool IsValid(ReadOnlySpan<byte> bytes) => bytes.SequenceEqual(Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(bytes)));
}
