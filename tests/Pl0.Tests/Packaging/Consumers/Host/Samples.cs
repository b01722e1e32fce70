using Pl0;

internal enum Tier { Basic, Gold }

internal enum Size : byte { Small, Large = 200 }

internal sealed record Line(string Sku, decimal Price, int Quantity, Size Size, Tier From);

internal sealed record Order(string Country, Tier Tier, IReadOnlyList<Line> Lines);

/// <summary>
/// Rules over the host's own data, and a script that lives long: all that leans on reflection or on generic code.
/// </summary>
internal static class Samples
{
    private static readonly Order Order =
        new("DE", Tier.Gold, [new("tea", 19.90m, 2, Size.Large, Tier.Gold), new("cup", 5.25m, 1, Size.Small, Tier.Basic)]);

    private static readonly Pl0Compiler Shop = Pl0Compiler.Default
        .WithEnum<Tier>()
        .WithEnum<Size>()
        .WithType<Line>(line => line.PublicProperties())
        .WithType<Order>(order => order
            .Property("country", o => o.Country)
            .Property("tier", o => o.Tier)
            .List("lines", o => o.Lines))
        .WithConstant("freeFrom", 50m)
        .WithParameter<Order>("order");

    public static void PriceAnOrder()
    {
        Func<Order, decimal> price = Shop.WithResult<decimal>().Compile("""
            var total: decimal; line: Line;
            begin
              for line in order.lines do total += line.price * line.quantity;
              if order.tier = Gold and order.country in ['DE', 'FR'] then total := round(total * 0.9, 2);
              if total < freeFrom then total += 4.95;
              return total
            end.
            """).ToScript().ToFunction<Order, decimal>();
        Func<Order, bool> isLarge =
            Shop.WithResult<bool>().CompileExpression("length(order.lines) > 2").ToScript().ToFunction<Order, bool>();

        Console.WriteLine(FormattableString.Invariant($"{price(Order)} {isLarge(Order)}"));
    }

    public static async Task AwaitTheHost()
    {
        RunResult result = await Shop
            .WithFunction("first", async (Order order, CancellationToken token) =>
            {
                await Task.Delay(1, token);
                return order.Lines[0];
            })
            .WithFunction("smaller", (Size size) => new ValueTask<Size>(Size.Small))
            .Compile("var l: Line; s[1]: Size; begin l := first(order); s[0] := l.size; write(l.sku, ' ', l.size, l.from, smaller(l.size)) end.")
            .ToScript().NewRun().WithValue("order", Order).RunAsync();

        Console.Write(result.Output);
        Console.WriteLine(result.GetValue<Size[]>("s")[0]);
    }

    public static void RefuseAsyncVoid()
    {
        try
        {
            Action<long> forgetful = async _ => await Task.Yield();
            Pl0Compiler.Default.WithFunction("f", forgetful);
            Console.WriteLine("accepted");
        }
        catch (ArgumentException)
        {
            Console.WriteLine("refused");
        }
    }

    public static void LiveLong()
    {
        const string Source = """
            var hp;
            procedure onHit(damage); hp -= damage;
            procedure onTalk; if ask('Need help?') = 1 then write(hp);
            begin hp := 100; while hp > 0 do wait(30) end.
            """;
        Pl0Compiler game = Pl0Compiler.Default.WithRequest<Action<long>>("wait").WithRequest<Func<string, long>>("ask");
        Pl0Script script = game.Compile(Source).ToScript();

        Pl0Session session = script.NewRun().Start();
        session.Advance(1000);
        HostRequest wait = session.Request;
        session.Call("onHit", 5);
        session.Begin("onTalk");
        session.Advance(1000);
        session = script.NewRun().Restore(session.Save());
        Console.WriteLine(session.Request);
        session.Resume(session.Request, 1);
        session.Advance(1000);
        session.Resume(wait);

        Adoption adoption = game.Compile(Source.Replace("30", "60")).ToScript().NewRun().Adopt(session);
        adoption.Session.Advance(1000);
        Console.Write($"{adoption.KeptPosition} {adoption.Session.Request} {adoption.Session.TakeOutput()}");
    }
}
