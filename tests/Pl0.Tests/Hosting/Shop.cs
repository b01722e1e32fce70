namespace Pl0.Tests.Hosting;

internal enum Tier
{
    Basic,
    Gold,
}

internal sealed record Line(string Sku, decimal Price, int Quantity);

internal sealed record Order(string Country, Tier Tier, IReadOnlyList<Line> Lines);

internal class Npc(string name)
{
    public string Name { get; } = name;

    public long Health { get; set; } = 10;

    public Npc Friend { get; set; }
}

/// <summary>A class that is never declared, though its base class is.</summary>
internal sealed class Goblin(string name) : Npc(name);

/// <summary>A host with data of its own, which the tests of the host's side share.</summary>
internal static class Shop
{
    public const string Pricing = """
        var total: decimal; line: Line;
        begin
          for line in order.lines do total += line.price * line.quantity;
          if order.tier = Gold and order.country in ['DE', 'FR'] then total := round(total * 0.9, 2);
          if total < freeFrom then total += 4.95;
          return total
        end.
        """;

    public static Pl0Compiler Types { get; } = Pl0Compiler.Default
        .WithEnum<Tier>()
        .WithType<Order>(OrderMembers)
        .WithType<Line>(line => line.PublicProperties())
        .WithType<Npc>(npc => npc
            .Property("name", n => n.Name)
            .Property("health", n => n.Health, (n, value) => n.Health = value)
            .Property("friend", n => n.Friend, (n, value) => n.Friend = value)
            .Method("greet", (Npc n, string word) => $"{word}, {n.Name}"));

    public static Pl0Compiler Rules { get; } = Types.WithConstant("freeFrom", 50m).WithParameter<Order>("order");

    public static Pl0Compiler Game { get; } = Types
        .WithRequest<Action<long>>("wait")
        .WithRequest<Func<string, long>>("ask");

    public static Order GoldOrder { get; } = new("DE", Tier.Gold, [new("tea", 19.90m, 2), new("cup", 5.25m, 1)]);

    public static void OrderMembers(HostMembers<Order> order) =>
        order.Property("country", o => o.Country).Property("tier", o => o.Tier).List("lines", o => o.Lines);

    public static Pl0Script Script(this Pl0Compiler compiler, string source) => compiler.Compile(source).ToScript();

    /// <summary>A session that has run until it stopped by itself.</summary>
    public static Pl0Session StartStopped(this Pl0Run run)
    {
        var session = run.Start();
        session.Continue();
        return session;
    }
}
