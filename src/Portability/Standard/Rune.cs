using System.Buffers;
using System.Globalization;

namespace System.Text;

/// <summary>As much of .NET's type for a Unicode character as the libraries use.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal readonly struct Rune(int value)
{
    public static Rune ReplacementChar => new(0xFFFD);

    public int Value => value;

    public static OperationStatus DecodeFromUtf16(ReadOnlySpan<char> text, out Rune rune, out int length)
    {
        bool isPair = text.Length > 1 && char.IsSurrogatePair(text[0], text[1]);
        bool isWhole = isPair || (!text.IsEmpty && !char.IsSurrogate(text[0]));
        rune = !isWhole ? ReplacementChar : new Rune(isPair ? char.ConvertToUtf32(text[0], text[1]) : text[0]);
        length = isPair ? 2 : Math.Min(text.Length, 1);
        return isWhole ? OperationStatus.Done : OperationStatus.InvalidData;
    }

    public static UnicodeCategory GetUnicodeCategory(Rune rune) =>
        CharUnicodeInfo.GetUnicodeCategory(rune.ToString(), 0);

    public static bool IsControl(Rune rune) => GetUnicodeCategory(rune) == UnicodeCategory.Control;

    public static bool IsLetter(Rune rune) => GetUnicodeCategory(rune) <= UnicodeCategory.OtherLetter;

    public override string ToString() => char.ConvertFromUtf32(value);
}
