using System.Numerics;
using Pl0.Tests.Support;

namespace Pl0.Tests.Engines;

/// <summary>The fast engines pick a different check for each kind of operand, so each kind meets each edge here.</summary>
public class ArithmeticTests
{
    private static readonly long[] Edges =
    [
        long.MinValue, long.MinValue + 1, long.MinValue / 3, -(1L << 32), int.MinValue, -3, -2, -1, 0, 1, 2, 3, 8, int.MaxValue, 1L << 31,
        3_037_000_499, 3_037_000_500, 1L << 32, long.MaxValue / 3, (long.MaxValue / 3) + 1, long.MaxValue - 1, long.MaxValue,
    ];

    [Test]
    public void IntegersAreExactOrFault([Values("+", "-", "*", "/", "%")] string symbol, [Values(Engine.Textbook, Engine.Interpreter, Engine.Compiled)] Engine engine)
    {
        string functions = string.Concat(Edges.Select((edge, i) =>
            FormattableString.Invariant($"function right{i}(a); return a {symbol} ({edge}); function left{i}(b); return ({edge}) {symbol} b;")));
        var session = Scripts.FromPl0($"""
            {functions}
            function any(a, b); return a {symbol} b;
            function signed(a, b); if b > 0 then (* and each path knows the signs *) if a >= 0 then return a {symbol} b else return a {symbol} b
                                   else if a >= 0 then return a {symbol} b else return a {symbol} b;
            .
            """).On(engine).StartCompleted();

        foreach (var (i, a) in Edges.Index())
        {
            foreach (var (j, b) in Edges.Index())
            {
                object[] results = [Outcome("any", a, b), Outcome("signed", a, b), Outcome($"right{j}", a), Outcome($"left{i}", b)];
                Assert.That(results, Is.All.EqualTo(Exact(a, symbol, b)), $"{a} {symbol} {b}");
            }
        }

        object Outcome(string routine, params Pl0Value[] arguments)
        {
            try
            {
                return session.Call(routine, arguments).AsInteger();
            }
            catch (Pl0RuntimeException error)
            {
                return error.Fault.Kind;
            }
        }
    }

    [TestCase("1.0 / zero", FaultKind.DivisionByZero, 1)]
    [TestCase("big * big * 0.0 + 1.0", FaultKind.NotFinite, 1)]
    [TestCase("1.0 / (big * big)", FaultKind.NotFinite, 2)]
    [TestCase("big * big + a[2]", FaultKind.NotFinite, 1)]
    [TestCase("big * 0.5 + a[2]", FaultKind.IndexOutOfRange, 0)]
    [TestCase("call one() + big * 0.5 * big - big", FaultKind.NotFinite, 3)]
    [TestCase("(big - big) / zero * big + big * big", FaultKind.DivisionByZero, 2)]
    [TestCase("big / big + big * big + 1 / toint(zero)", FaultKind.NotFinite, 3)]
    public void ARealExpressionFaultsAtItsFirstBadOperator(string expression, FaultKind kind, int operatorNumber)
    {
        var script = Scripts.FromSw($"float big; float zero; float r; float a[2]; func one() {{ return 1.0; }} r =\n{expression};");
        int column = 1 + (operatorNumber == 0 ? expression.IndexOf('2') : expression.Index().Where(c => "+-*/".Contains(c.Item)).ElementAt(operatorNumber - 1).Index);

        foreach (var engine in Enum.GetValues<Engine>())
        {
            var result = script.On(engine).WithVariable("big", 1e300).WithVariable("r", 7).TryRun();

            Assert.That((result.Fault.Kind, result.Fault.Location.Column, result.GetReal("r")), Is.EqualTo((kind, column, 7.0)), $"{engine}");
        }
    }

    [Test]
    public void TheSmallestIntegerCannotBeNegated([Values] Engine engine)
    {
        var run = Scripts.FromPl0("var x; x := -x.").On(engine);

        Assert.That(run.WithVariable("x", long.MinValue + 1).Run().GetInteger("x"), Is.EqualTo(long.MaxValue));
        Assert.That(run.WithVariable("x", long.MinValue).TryRun().Fault.Kind, Is.EqualTo(FaultKind.Overflow));
    }

    private static object Exact(BigInteger a, string symbol, BigInteger b)
    {
        if (symbol is "/" or "%" && b.IsZero)
            return FaultKind.DivisionByZero;
        BigInteger result = symbol switch { "+" => a + b, "-" => a - b, "*" => a * b, "/" => a / b, _ => a % b };
        return result >= long.MinValue && result <= long.MaxValue ? (long)result : FaultKind.Overflow;
    }
}
