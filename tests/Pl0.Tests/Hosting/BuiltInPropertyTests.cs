using System.Globalization;
using Pl0.Tests.Support;

namespace Pl0.Tests.Hosting;

/// <summary>The operators that have short cuts of their own, against .NET's.</summary>
public class BuiltInPropertyTests
{
    private const MidpointRounding Away = MidpointRounding.AwayFromZero;

    private static IEnumerable<TestCaseData> DecimalOperators =>
    [
        Case("a + b", (a, b, _) => a + b),
        Case("a - b", (a, b, _) => a - b),
        Case("a * b", (a, b, _) => a * b),
        Case("a / b", (a, b, _) => a / b),
        Case("-a", (a, _, _) => -a),
        Case("abs(a)", (a, _, _) => Math.Abs(a)),
        Case("min(a, b)", (a, b, _) => Math.Min(a, b)),
        Case("max(a, b)", (a, b, _) => Math.Max(a, b)),
        Case("round(a, n)", (a, _, n) => decimal.Round(a, n, Away)),
        Case("floor(a)", (a, _, _) => (long)decimal.Floor(a)),
        Case("ceil(a)", (a, _, _) => (long)decimal.Ceiling(a)),
        Case("order(a, b)", (a, b, _) => Math.Sign(a.CompareTo(b))),
        Case("string(a, n)", (a, _, n) => decimal.Round(a, n, Away).ToString($"F{n}", CultureInfo.InvariantCulture)),
    ];

    // A decimal's text shows its scale as well as its value.
    [TestCaseSource(nameof(DecimalOperators))]
    public void DecimalsAgreeInValueAndScale(string expression, Func<decimal, decimal, int, object> expected)
    {
        var session = Scripts.FromPl0($"""
            function order(a, b: decimal); if a < b then return -1 else if a = b then return 0 else return 1;
            function f(a, b: decimal; n: integer): string; return {(expression.StartsWith("string", StringComparison.Ordinal) ? expression : $"string({expression})")};
            .
            """).NewRun().StartCompleted();
        var random = new Random(56);
        for (int i = 0; i < 4000; i++)
        {
            var (a, b, n) =
                (NextDecimal(random), NextDecimal(random), random.Next(2) == 0 ? random.Next(4) : random.Next(29));
            var (ours, theirs) = (TextOf(() => session.Call<string>("f", a, b, n)), TextOf(() => expected(a, b, n)));
            if (ours != theirs)
                Assert.Fail($"a = {a}, b = {b}, n = {n}: {ours}, not {theirs}");
        }
    }

    [Test]
    public void IndexOfFindsLongPeriodicParts()
    {
        var indexOf = Pl0Compiler.Default.WithParameter<string>("s").WithParameter<string>("part").WithResult<int>()
            .CompileExpression("indexOf(s, part)").ToScript().ToFunction<string, string, int>();
        var random = new Random(64);
        string Flawed(string text, int flaws) =>
            flaws == 0 ? text : Flawed(text.Insert(random.Next(text.Length + 1), random.GetString("abc", 1)), flaws - 1);

        var found = new HashSet<bool>();
        for (int i = 0; i < 4000; i++)
        {
            var text =
                Flawed(string.Concat(Enumerable.Repeat(random.GetString("ab", random.Next(1, 9)), 200)), random.Next(6));
            var part = Flawed(text.Substring(random.Next(100), random.Next(60, 100)), random.Next(2));
            int expected = text.IndexOf(part, StringComparison.Ordinal);
            found.Add(expected >= 0);
            Assert.That(indexOf(text, part), Is.EqualTo(expected), $"{part} in {text}");
        }

        Assert.That(found, Has.Count.EqualTo(2));
    }

    [TestCase(1e-20, 16, 0)]
    [TestCase(1.26e-17, 18, 1.3e-17)]
    [TestCase(1e300, 28, 1e300)]
    public void ARealRoundsToMoreThan15Decimals(double real, int decimals, double rounded) => Assert.That(
        Scripts.FromPl0($"var x: real; x := round(x, {decimals}).").NewRun().WithValue("x", real).Run()
            .GetReal("x"), Is.EqualTo(rounded));

    // Zeros, halves, amounts of money, and digits around 31, 32, 55, 64 and 96 bits, at any scale.
    private static decimal NextDecimal(Random random)
    {
        UInt128 digits = random.Next(6) switch
        {
            0 => 0,
            1 => (UInt128)(5 * Math.Pow(10, random.Next(17))),
            2 => (UInt128)random.Next(100_000),
            3 => (UInt128)(random.NextInt64() >> random.Next(63)),
            _ => (UInt128.One << random.GetItems([24, 31, 32, 54, 55, 55, 56, 64, 95], 1)[0]) + (UInt128)random.Next(5) - 2,
        };
        int scale = random.Next(2) == 0 ? random.Next(4) : random.Next(29);
        return new decimal((int)digits, (int)(digits >> 32), (int)(digits >> 64), random.Next(2) == 0, (byte)scale);
    }

    private static string TextOf(Func<object> compute)
    {
        try
        {
            return Convert.ToString(compute(), CultureInfo.InvariantCulture);
        }
        catch (Exception exception) when (exception is ArithmeticException or Pl0RuntimeException)
        {
            return "a fault";
        }
    }

    private static TestCaseData Case(string expression, Func<decimal, decimal, int, object> expected) =>
        new TestCaseData(expression, expected).SetArgDisplayNames(expression);
}
