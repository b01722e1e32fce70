using System.Numerics;

namespace Pl0;

/// <summary>Gives what its namesake in <c>Modern</c> does. Mono overlooks late digits, and refuses long exponents.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class DecimalText
{
    private const int MaxScale = 28;

    private static readonly BigInteger MaxDigits = new(decimal.MaxValue);

    public static decimal? Parse(ReadOnlySpan<char> text)
    {
        if (Numeral.Read(text) is not { Magnitude: <= MaxScale + 1 } numeral)
            return null;

        for (int scale = (int)Math.Clamp(-numeral.Exponent, 0, MaxScale); scale >= 0; scale--)
        {
            BigInteger digits = numeral.Magnitude < -MaxScale
                ? 0
                : Fraction.Of(numeral.Digits, twos: 0, tens: (int)numeral.Exponent + scale).Nearest;
            if (digits <= MaxDigits && decimal.GetBits((decimal)digits) is var bits)
                return new decimal(bits[0], bits[1], bits[2], numeral.IsNegative, (byte)scale);
        }

        return null;
    }
}
