using Pl0.Tests.Support;

namespace Pl0.Tests.Editing;

/// <summary>A correct program, with the compiler that it is for.</summary>
public sealed record Example(string Name, string Text, Pl0Compiler Compiler)
{
    private const string WithHost = """
        var b: Basket; price: decimal;
        function dear(each: Basket): boolean;
          dear := each.times(2) > rate * length(each.prices);
        begin
          b := newBasket(); b.note := 'n' + string(ask("?"));
          for price in basket.prices do limit += round(price);
          case b.tier of Tier.Gold: write(dear(b)); Basic: exit end
        end.
        """;

    public static IEnumerable<Example> All => Scripts("programs").Append(new Example("shop.pl0", WithHost, Marked.Host));

    /// <summary>The scripts of the example apps lack their hosts here, so they are full of unknown names.</summary>
    public static IEnumerable<Example> WithThoseOfApps => All.Concat(((string[])["GameLoop", "PricingRules", "Workflows"]).SelectMany(Scripts));

    public override string ToString() => Name;

    private static IEnumerable<Example> Scripts(string folder) => Directory.GetFiles(Repository.PathOf("examples", folder))
        .Where(path => Path.GetExtension(path) is ".pl0" or ".sw" or ".tiny")
        .Order(StringComparer.Ordinal)
        .Select(path => new Example(Path.GetFileName(path), File.ReadAllText(path), Pl0Compiler.Default));
}
