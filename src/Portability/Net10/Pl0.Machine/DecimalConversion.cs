namespace Pl0.Machine;

internal static class DecimalConversion
{
    public static double ToReal(this decimal number) => (double)number;
}
