namespace Pl0.Machine;

internal static class DecimalConversion
{
    private const double TwoToThe32 = 4294967296.0;

    private static readonly double[] PowersOfTen =
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
        1e21, 1e22, 1e23, 1e24, 1e25, 1e26, 1e27, 1e28,
    ];

    /// <summary>What .NET 10 gives. Older runtimes may round the low 64 bits twice.</summary>
    public static double ToReal(this decimal number)
    {
        Span<int> bits = [0, 0, 0, 0];
        decimal.GetBits(number, bits);
        double low = ((uint)bits[1] * TwoToThe32) + (uint)bits[0];
        double size = (low + ((uint)bits[2] * TwoToThe32 * TwoToThe32)) / PowersOfTen[number.Scale];
        return bits[3] < 0 ? -size : size;
    }
}
