namespace Pl0.Tests.Generation.Building;

/// <summary>Mostly small numbers, and those at which a narrower encoding, a shift or a dropped check would go wrong.</summary>
internal sealed class Numbers(GeneratorOptions options, Dice dice)
{
    private static readonly int[] Exponents64 = [7, 8, 15, 16, 30, 31, 31, 31, 32, 32, 32, 33, 53, 62, 63, 63, 63];
    private static readonly int[] Exponents16 = [7, 8, 14, 15, 15];
    private static readonly long[] Divisors = [2, 2, 2, 3, 4, 5, 7, 8, 10, 16, 97, 256, 1000, 1, -1, -2, -3, -8];
    private static readonly double[] OrdinaryReals = [0, 0.1, 0.25, 0.5, 1, 1.5, 2, 2.75, 3, 10, 1000.125, 0.000001, -0.5, -1, -7.9];
    private static readonly double[] ExtremeReals = [9007199254740992, 9223372036854775808, -9223372036854775808.0, 4294967296.5, 1e160, 1e300, -1e300, double.MaxValue, double.MinValue];

    public DataType AnyType() => dice.Between(0, 19) switch
    {
        < 13 when options.IsTyped => AnyTyped(),
        < 6 when options.HasReals => DataType.Real,
        6 or 7 or 8 when options.Language == Language.Sw => DataType.Boolean,
        _ => DataType.Integer,
    };

    public long Integer() => dice.Between(0, 99) switch
    {
        < 58 => dice.Between(0, 9),
        < 68 => dice.Between(-9, -1),
        < 85 => dice.Between(-150, 300),
        _ => Boundary(),
    };

    public long Boundary()
    {
        Int128 power = Int128.One << dice.Pick(options.Is16Bit ? Exponents16 : Exponents64);
        Int128 value = (dice.Chance(60) ? power : -power) + dice.Pick([-2, -1, -1, 0, 0, 0, 1]);
        return (long)Int128.Clamp(value, options.MinInteger, options.MaxInteger);
    }

    /// <summary>A number so near the end of the range, or a half or a third of it, that one small operation overflows or just fails to.</summary>
    public long Extreme() => dice.Chance(50)
        ? (options.MaxInteger / dice.Pick([1, 1, 1, 2, 3])) - dice.Pick([0, 0, 1, 2, 5, 20])
        : (options.MinInteger / dice.Pick([1, 1, 1, 2, 3])) + dice.Pick([0, 0, 1, 2, 5, 20]);

    public long Divisor() => dice.Chance(88) ? dice.Pick(Divisors) : Boundary();

    public double Real() => dice.Pick(dice.Chance(75) ? OrdinaryReals : ExtremeReals);

    private DataType AnyTyped() =>
        dice.Pick(options.Is16Bit || dice.Chance(60) ? options.Types : [DataType.Decimal, DataType.String]);
}
