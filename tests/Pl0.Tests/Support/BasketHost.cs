namespace Pl0.Tests.Support;

/// <summary>A small host with one of each thing that a host can declare.</summary>
internal static class BasketHost
{
    public enum Tier
    {
        Basic,
        Gold = 5,
    }

    public static Pl0Compiler Compiler { get; } = Pl0Compiler.Default
        .WithEnum<Tier>()
        .WithType<Basket>(basket => basket
            .Property("note", each => each.Note, (each, note) => each.Note = note)
            .Property("tier", _ => Tier.Gold)
            .List<decimal>("prices", _ => [19.90m, 0.10m])
            .Method<long, decimal>("times", (_, count) => count * 20.00m))
        .WithFunction("newBasket", () => new Basket())
        .WithConstant("rate", 0.25m)
        .WithRequest<Func<string, long>>("ask");

    public sealed class Basket
    {
        public string Note { get; set; } = "";
    }
}
