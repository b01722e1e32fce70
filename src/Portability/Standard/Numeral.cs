using System.Numerics;

namespace Pl0;

/// <summary>A number that was read from text: its digits, times ten to its exponent.</summary>
/// <param name="IsNegative">Whether it has a minus sign.</param>
/// <param name="Digits">The digits, without the point.</param>
/// <param name="Exponent">The power of ten of the last digit.</param>
/// <param name="Magnitude">The least power of ten that is greater; the least long for a zero.</param>
[Microsoft.CodeAnalysis.Embedded]
internal readonly record struct Numeral(bool IsNegative, BigInteger Digits, long Exponent, long Magnitude)
{
    // No real, and no point halfway between two, has more significant digits. Of any further ones it only matters
    // whether all are zero.
    private const int MostDigits = 800;

    /// <summary>Reads <c>[sign] digits [. digits] [E [sign] digits]</c>, with a digit on either side of the point.</summary>
    public static Numeral? Read(ReadOnlySpan<char> text)
    {
        bool isNegative = TakeSign(ref text);
        ReadOnlySpan<char> whole = TakeDigits(ref text), fraction = Take(ref text, '.') ? TakeDigits(ref text) : [];
        long? exponent = Take(ref text, 'e') || Take(ref text, 'E') ? TakeExponent(ref text) : 0;
        if (exponent is null || whole.Length + fraction.Length == 0 || !text.IsEmpty)
            return null;

        ReadOnlySpan<char> all = (whole.ToString() + fraction.ToString()).AsSpan().TrimStart('0');
        long last = exponent.Value - fraction.Length, magnitude = all.IsEmpty ? long.MinValue : last + all.Length;
        if (all.Length > MostDigits)
        {
            all = all[..MostDigits].ToString() + (all[MostDigits..].ContainsAnyExcept('0') ? "1" : "0");
            last = magnitude - all.Length;
        }

        BigInteger digits = 0;
        foreach (char digit in all)
            digits = (digits * 10) + (digit - '0');
        return new Numeral(isNegative, digits, last, magnitude);
    }

    private static long? TakeExponent(ref ReadOnlySpan<char> text)
    {
        bool isNegative = TakeSign(ref text);
        ReadOnlySpan<char> digits = TakeDigits(ref text);
        long size = 0;
        foreach (char digit in digits)
            size = Math.Min((size * 10) + (digit - '0'), int.MaxValue);
        return digits.IsEmpty ? null : isNegative ? -size : size;
    }

    private static bool TakeSign(ref ReadOnlySpan<char> text) => !Take(ref text, '+') && Take(ref text, '-');

    private static bool Take(ref ReadOnlySpan<char> text, char wanted)
    {
        bool isThere = !text.IsEmpty && text[0] == wanted;
        text = text[(isThere ? 1 : 0)..];
        return isThere;
    }

    private static ReadOnlySpan<char> TakeDigits(scoped ref ReadOnlySpan<char> text)
    {
        int end = text.IndexOfAnyExceptInRange('0', '9');
        ReadOnlySpan<char> digits = end < 0 ? text : text[..end];
        text = text[digits.Length..];
        return digits;
    }
}
