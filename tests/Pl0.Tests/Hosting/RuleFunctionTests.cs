using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Pl0.Tests.Hosting;

/// <summary>Scripts as delegates.</summary>
public class RuleFunctionTests
{
    private static readonly Pl0Script Pricing = Shop.Rules.WithResult<decimal>().Script(Shop.Pricing);
    private static readonly Pl0Compiler OfN = Pl0Compiler.Default.WithParameter<long>("n").WithResult<long>();

    [Test]
    public void OneDelegateServesManyThreads()
    {
        var price = Pricing.ToFunction<Order, decimal>();
        var wrong = Enumerable.Range(1, 20_000).AsParallel().WithDegreeOfParallelism(8)
            .Where(n => price(new Order("US", Tier.Gold, [new("a", 0.01m, n)])) != (n * 0.01m) + (n < 5000 ? 4.95m : 0));

        Assert.That(wrong.ToList(), Is.Empty);
        Assert.That(price(Shop.GoldOrder), Is.EqualTo(45.50m));
    }

    [Test]
    public void ParametersComeInTheOrderOfTheirDeclaration() => Assert.That(
        Shop.Types.WithParameter<string>("s").WithParameter<char>("c").WithParameter<Tier>("t").WithParameter<int>("n")
            .WithResult<string>().CompileExpression("string(n) + string(t) + c + s").ToScript()
            .ToFunction<string, char, Tier, int, CancellationToken, string>()("s", 'c', Tier.Gold, 1, default),
        Is.EqualTo("1Goldcs"));

    [Test]
    public void EachCallStartsAfreshEvenAfterAFault()
    {
        var call = OfN.Script("var sum, a[3], i; s: string; begin for i := 1 to 5 do a[1]++; s += 'xy'; sum += 10 / n; if n > 0 then return sum + a[1] + length(s) end.")
            .ToFunction<long, long>(RunLimits.Default with { MaxSteps = 8 });

        Assert.That((call(1), call(1)), Is.EqualTo((17L, 17L)));
        Assert.That(
            (FaultOf(() => call(0)), FaultOf(() => call(-1))), Is.EqualTo((FaultKind.DivisionByZero, FaultKind.MissingResult)));
        Assert.That(call(1), Is.EqualTo(17));
    }

    [Test]
    public void AResultTooLargeForAnIntIsAFault() => Assert.That(
        FaultOf(() => OfN.CompileExpression("n * n").ToScript().ToFunction<int, int>()(100_000)), Is.EqualTo(
            FaultKind.Overflow));

    [Test]
    public void AForgedResultIsAFault()
    {
        static FaultKind FaultOfForged<T>(string value)
        {
            string listing = Shop.Types.WithResult<T>().CompileExpression(value).GetListing();
            string forged = Regex.Replace(listing, @"(LIT|LDS|LDD) 0 0", "LIT 0 255");
            var call = Shop.Types.Assemble(forged).ToScript().ToFunction<T>();
            return Assert.Throws<Pl0RuntimeException>(() => call()).Fault.Kind;
        }

        FaultKind[] faults = [FaultOfForged<string>("'ab'"), FaultOfForged<decimal>("1.5"), FaultOfForged<Npc>("nil")];
        Assert.That(faults, Is.All.EqualTo(FaultKind.InvalidValue));
    }

    [Test]
    public void AHostFunctionMayCallTheDelegateAgain()
    {
        Func<long, long> factorial = null;
        factorial = OfN.WithFunction("again", (long n) => factorial(n))
            .Script("if n = 0 then return 1 else return n * again(n - 1).").ToFunction<long, long>();

        Assert.That((factorial(10), factorial(5)), Is.EqualTo((3_628_800L, 120L)));
    }

    [Test]
    public void ATokenStopsOneCall()
    {
        var spin = OfN.Script("begin while n = 0 do; return n end.")
            .ToFunction<long, CancellationToken, long>(RunLimits.Default with { MaxSteps = long.MaxValue });
        using var stop = new CancellationTokenSource(10);

        Assert.That(() => spin(0, stop.Token), Throws.InstanceOf<OperationCanceledException>());
        Assert.That(spin(2, default), Is.EqualTo(2));
    }

    // A script moves from engine to engine for a while, which allocates. So does aligning two decimals' scales, in a
    // build that is not optimised, and so the prices here are whole.
    [Test]
    [NonParallelizable]
    public void AWarmCallAllocatesNothing()
    {
        var price = Pricing.ToFunction<Order, decimal>();
        var order = new Order("US", Tier.Gold, [new("tea", 20, 2), new("cup", 15, 1)]);
        long BytesOfARound()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int i = 0; i < 500; i++)
                price(order);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.That(Enumerable.Range(0, 200).Any(_ => BytesOfARound() == 0));
    }

    [Test]
    public void AFinishedCallKeepsNoObjectAlive()
    {
        var price = Pricing.ToFunction<Order, decimal>();
        var session = Shop.Game.Script("function count(o: Order); return length(o.lines); function fail(o: Order); return 1 / (count(o) - 2); procedure keep(o: Order); wait(1); wait(2).")
            .NewRun().StartStopped();
        Action<Order>[] uses =
        [
            order => price(order),
            order => session.Call("count", order),
            order => FaultOf(() => session.Call<long>("fail", order)),
            order =>
            {
                session.Begin("keep", order);
                session.Continue();
                session.Resume(session.Request);
                session.Continue();
            },
        ];

        foreach (var use in uses)
        {
            var given = Give(use);
            GC.Collect();
            Assert.That(given.IsAlive, Is.False, $"use {Array.IndexOf(uses, use)}");
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference Give(Action<Order> use)
    {
        var order = Shop.GoldOrder with { };
        use(order);
        return new WeakReference(order);
    }

    private static FaultKind FaultOf(Func<long> call) => Assert.Throws<Pl0RuntimeException>(() => call()).Fault.Kind;
}
