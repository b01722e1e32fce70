using Pl0.Tests.Generation.Model;

namespace Pl0.Tests.Generation.Building;

/// <summary>Literals of every type: ordinary ones, and those at which a value needs another form in the machine.</summary>
internal sealed class Literals(GeneratorOptions options, Dice dice)
{
    private static readonly decimal[] Amounts =
        [0.0m, 0.00m, 0.1m, 0.5m, 0.9m, 1.0m, 1.00m, 1.005m, 2.5m, 4.95m, 19.90m, 100.125m, -0.5m, -2.50m, -7.995m];

    // Digits around 2^55 and 2^63, the greatest scale, and the greatest magnitude.
    private static readonly decimal[] LongAmounts =
    [
        3602879701896396.7m, 3602879701896396.8m, -3602879701896396.8m, -3602879701896396.9m, 189812531.2m,
        9223372036854775807.5m, -9223372036854775808.5m, 0.0000000000000000000000000001m, 0.00000000000005m,
        0.3333333333333333333333333333m, 1.0000000000000000000000000000m, 12345678901234.56789012345678m,
        7922816251426433759354395033.5m, -999999999999999999999999999.9m,
    ];

    private static readonly string[] Words =
    [
        "", "", "a", "b", "ab", "abc", "Abc", "abab", "b a", "  ab ", "it's", "\"q\"", "12", "-7", "2.50", "{ ; }",
        "straße", "İi", "变量", "😀", "9223372036854775808",
    ];

    private readonly Numbers _numbers = new(options, dice);

    public Literal Of(DataType type) => new(type switch
    {
        DataType.Integer => _numbers.Integer(),
        DataType.Real => _numbers.Real(),
        DataType.Decimal => dice.Pick(dice.Chance(75) ? Amounts : LongAmounts),
        DataType.String => dice.Chance(90) ? dice.Pick(Words) : LongText(),
        DataType.Char => dice.Pick<char>([.. options.Is16Bit ? "aabzAZ09 '$" : "aabzAZ09 '$é变"]),
        _ => (object)dice.Chance(50),
    });

    // Work on strings costs a step for every so many characters.
    private string LongText() =>
        string.Concat(Enumerable.Repeat(dice.Pick(["ab", "a", " Ab c"]), 600))[..dice.Pick([255, 256, 257, 300, 520])];
}
