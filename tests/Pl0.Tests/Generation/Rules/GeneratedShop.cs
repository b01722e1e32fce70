using Pl0.Tests.Generation.Building;

namespace Pl0.Tests.Generation.Rules;

internal enum Tier
{
    Blocked = -1,
    Basic = 0,
    Silver = 5,
    Gold = 9,
}

internal sealed record Line(string Sku, decimal Price, int Quantity, double Weight, char Grade, bool IsGift);

/// <summary>An order, which may repeat an earlier one. A script sees a null country as <c>''</c>.</summary>
internal sealed record Order(string Country, Tier Tier, decimal Discount, Line[] Lines, decimal[] Fees, string[] Tags, Order Earlier)
{
    public decimal Rate(string sku, long quantity) => (Discount / 7) + sku.Length + (quantity % 10);
}

/// <summary>A host's own data, for scripts to reach into.</summary>
internal static class GeneratedShop
{
    public const decimal FreeFrom = 50.00m;

    public static Pl0Compiler WithGeneratedShop(this Pl0Compiler compiler) => compiler
        .WithEnum<Tier>()
        .WithType<Line>(line => line.PublicProperties())
        .WithType<Order>(order => order
            .Property("country", o => o.Country)
            .Property("tier", o => o.Tier)
            .Property("discount", o => o.Discount)
            .Property("earlier", o => o.Earlier)
            .Method<string, long, decimal>("rate", (o, sku, quantity) => o.Rate(sku, quantity))
            .List("lines", o => o.Lines)
            .List("fees", o => o.Fees)
            .List("tags", o => o.Tags))
        .WithConstant("freeFrom", FreeFrom);

    public static Order AnyOrder(Dice dice)
    {
        var literals = new Literals(new GeneratorOptions(Language.Pl0), dice);
        string Text() => (string)literals.Of(DataType.String).Value;
        decimal Amount() =>
            dice.Chance(75) ? dice.Between(-500, 20_000) * 0.01m : (decimal)literals.Of(DataType.Decimal).Value;
        Line AnyLine() => new(Text(), Amount(), dice.Between(0, 12),
            dice.Between(0, 999) / 8.0, dice.Pick(['A', 'B', 'é']), dice.Chance(30));

        return new Order(
            dice.Pick(["DE", "FR", "de", "US", null]),
            dice.Pick(Enum.GetValues<Tier>()),
            Amount(),
            dice.Several(dice.Chance(95) ? 1 : 0, dice.Pick([3, 10, 60]), AnyLine),
            dice.Several(0, 3, Amount),
            dice.Several(0, 3, Text),
            dice.Chance(60) ? AnyOrder(dice) : null);
    }
}
