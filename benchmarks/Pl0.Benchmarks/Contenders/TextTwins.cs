namespace Pl0.Benchmarks.Contenders;

/// <summary>The workloads of strings and decimals as a C# programmer would write them.</summary>
internal static class TextTwins
{
    public static long Labels(long n)
    {
        string[] parts = ["bolt", "washer", "nut", "spring"];
        long total = 0;
        for (long i = 1; i <= n; i++)
        {
            string label = $"item-{i}/{parts[i % 4]}";
            string code = label.Substring(label.IndexOf('/') + 1, 3).ToUpperInvariant();
            if (code == "BOL")
                total += label.Length;
            else if (string.CompareOrdinal(code, "T") < 0)
                total++;
        }

        return total;
    }

    public static long Scan(long n)
    {
        string[] lines =
        [
            "Order 1042 has 12 bolts, 250 washers and 7 springs for dock 3",
            "On day 19 we sent 4800 nuts in 16 boxes to bay 27, by truck 5",
        ];
        long total = 0;
        for (long i = 1; i <= n; i++)
            total += Score(lines[i % 2]);
        return total;

        static long Score(string line)
        {
            long number = 0, sum = 0;
            foreach (char c in line)
            {
                if (c is >= '0' and <= '9')
                {
                    number = (number * 10) + (c - '0');
                    continue;
                }

                sum += number;
                number = 0;
                if (c == ' ')
                    sum++;
            }

            return sum + number;
        }
    }

    public static long Invoice(long n)
    {
        decimal[] prices = new decimal[8];
        for (int i = 0; i < prices.Length; i++)
            prices[i] = 4.99m + (i * 3.25m);
        decimal total = 0;
        for (long i = 1; i <= n; i++)
        {
            decimal amount = prices[i % 8] * ((i % 5) + 1);
            if (amount > 50)
                amount = Math.Round(amount * 0.85m, 2, MidpointRounding.AwayFromZero);
            total += amount + Math.Round(amount * 0.19m, 2, MidpointRounding.AwayFromZero);
        }

        return (long)(total * 100);
    }
}
