using System.Numerics;

namespace Pl0;

/// <summary>A number's whole part, and the whole number nearest to it. A half goes to the even one.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal readonly record struct Fraction(BigInteger Whole, BigInteger Nearest)
{
    /// <summary>Of a number that is not negative, times powers of two and ten.</summary>
    public static Fraction Of(BigInteger number, int twos, int tens)
    {
        BigInteger above = (number * BigInteger.Pow(10, Math.Max(tens, 0))) << Math.Max(twos, 0);
        BigInteger below = BigInteger.Pow(10, Math.Max(-tens, 0)) << Math.Max(-twos, 0);
        BigInteger whole = BigInteger.DivRem(above, below, out BigInteger rest);
        return new Fraction(whole, rest * 2 > below || (rest * 2 == below && !whole.IsEven) ? whole + 1 : whole);
    }
}
