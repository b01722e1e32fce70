namespace Pl0.Benchmarks.Contenders;

/// <summary>The numeric workloads as a C# programmer would write them, on 64-bit integers as the scripts have.</summary>
internal static class NumericTwins
{
    public static long Primes(long n)
    {
        long count = 0;
        for (long candidate = 2; candidate < n; candidate++)
        {
            if (IsPrime(candidate))
                count++;
        }

        return count;

        static bool IsPrime(long candidate)
        {
            for (long d = 2; d * d <= candidate; d++)
            {
                if (candidate % d == 0)
                    return false;
            }

            return true;
        }
    }

    public static long Fib(long n) => n < 2 ? n : Fib(n - 1) + Fib(n - 2);

    public static long Collatz(long n)
    {
        long steps = 0;
        for (long start = 1; start <= n; start++)
        {
            for (long x = start; x != 1; steps++)
                x = x % 2 != 0 ? (3 * x) + 1 : x / 2;
        }

        return steps;
    }

    public static long Sieve(long n)
    {
        bool[] composite = new bool[50_000];
        long count = 0;
        for (; n > 0; n--)
        {
            for (int i = 0; i < composite.Length; i++)
                composite[i] = false;
            for (int i = 2; i < composite.Length; i++)
            {
                if (composite[i])
                    continue;
                count++;
                for (int j = i + i; j < composite.Length; j += i)
                    composite[j] = true;
            }
        }

        return count;
    }

    public static long Nested(long n)
    {
        long total = 0;
        for (long a = 0; a < n; a++)
            total = Middle(total, a);
        return total;

        static long Middle(long total, long a)
        {
            for (long b = 0; b < 100; b++)
                total = Inner(total, a, b);
            return total;
        }

        static long Inner(long total, long a, long b)
        {
            for (long c = 0; c < 8; c++)
                total = total + a - b + c;
            return total;
        }
    }

    public static long Mandelbrot(long n)
    {
        long total = 0;
        for (long y = 0; y < n; y++)
        {
            for (long x = 0; x < n; x++)
                total += Escape((3.0 * x / n) - 2.0, (3.0 * y / n) - 1.5);
        }

        return total;

        static long Escape(double cr, double ci)
        {
            double zr = 0, zi = 0;
            long count = 0;
            for (; count < 200 && (zr * zr) + (zi * zi) <= 4.0; count++)
                (zr, zi) = ((zr * zr) - (zi * zi) + cr, (2.0 * zr * zi) + ci);
            return count;
        }
    }

    public static long GcdSum(long n)
    {
        long total = 0;
        for (long i = 1; i <= n; i++)
        {
            for (long j = 1; j <= n; j++)
                total += Gcd(i, j);
        }

        return total;

        static long Gcd(long a, long b) => b == 0 ? a : Gcd(b, a % b);
    }

    public static long Queens(long n)
    {
        return Solutions(new long[n], 0);

        static long Solutions(long[] columns, int row)
        {
            if (row == columns.Length)
                return 1;
            long count = 0;
            for (long column = 0; column < columns.Length; column++)
            {
                if (!IsSafe(columns, row, column))
                    continue;
                columns[row] = column;
                count += Solutions(columns, row + 1);
            }

            return count;
        }

        static bool IsSafe(long[] columns, int row, long column)
        {
            for (int r = 0; r < row; r++)
            {
                long c = columns[r];
                if (c == column || c - column == row - r || column - c == row - r)
                    return false;
            }

            return true;
        }
    }

    public static long SortAndSum(long n)
    {
        long[] items = new long[n];
        long seed = 1;
        for (int k = 0; k < items.Length; k++)
            items[k] = seed = seed * 16807 % 2147483647;
        Sort(items, 0, items.Length - 1);
        return Checksum(items);

        static void Sort(long[] items, int low, int high)
        {
            if (low >= high)
                return;
            long pivot = items[high];
            int i = low;
            for (int j = low; j < high; j++)
            {
                if (items[j] < pivot)
                    Swap(ref items[i++], ref items[j]);
            }

            Swap(ref items[i], ref items[high]);
            Sort(items, low, i - 1);
            Sort(items, i + 1, high);
        }

        static void Swap(ref long x, ref long y) => (x, y) = (y, x);
    }

    public static long Matrix(long size)
    {
        int n = (int)size;
        long[] a = new long[n * n], b = new long[n * n], c = new long[n * n];
        for (int k = 0; k < a.Length; k++)
            (a[k], b[k]) = (k % 7, k % 11);
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n; j++)
            {
                long sum = 0;
                for (int k = 0; k < n; k++)
                    sum += a[(i * n) + k] * b[(k * n) + j];
                c[(i * n) + j] = sum;
            }
        }

        return Checksum(c);
    }

    public static long Dispatch(long n)
    {
        long[] code = new long[1000];
        long seed = 1, a = 0, b = 0, total = 0;
        for (int pc = 0; pc < code.Length; pc++)
            code[pc] = (seed = seed * 16807 % 2147483647) % 9;
        for (; n > 0; n--)
        {
            foreach (long op in code)
            {
                switch (op)
                {
                    case 0: a += 7; break;
                    case 1: b += a % 16; break;
                    case 2: a = a * 3 % 1000003; break;
                    case 3: (a, b) = (b, a); break;
                    case 4: if (a > b) a -= b; break;
                    case 5: b = (b % 1000) + 1; break;
                    case 6 or 7: total += a; break;
                    default: total++; break;
                }
            }
        }

        return total;
    }

    // An array of rows, which .NET runs faster than a long[,].
    public static long Paths(long size)
    {
        int n = (int)size;
        long[][] distance = new long[n][];
        for (int i = 0; i < n; i++)
        {
            distance[i] = new long[n];
            for (int j = 0; j < n; j++)
                distance[i][j] = (((i * 37) + (j * j * 101)) % 997) + 1;
        }

        for (int k = 0; k < n; k++)
        {
            for (int i = 0; i < n; i++)
            {
                long[] from = distance[i], via = distance[k];
                for (int j = 0; j < n; j++)
                {
                    long through = from[k] + via[j];
                    if (through < from[j])
                        from[j] = through;
                }
            }
        }

        return distance.Sum(row => row.Sum());
    }

    public static long Search(long n)
    {
        long[] small = Filled(1000, 3), large = Filled(20_000, 5);
        long total = 0;
        for (long k = 1; k <= n; k++)
            total += Find(small, k * 7 % 3000) + Find(large, k * 7919 % 100_000);
        return total;

        static long[] Filled(int length, long stride)
        {
            long[] items = new long[length];
            for (int i = 0; i < items.Length; i++)
                items[i] = i * stride;
            return items;
        }

        static int Find(long[] items, long key)
        {
            for (int low = 0, high = items.Length - 1; low <= high;)
            {
                int middle = (low + high) / 2;
                if (items[middle] == key)
                    return middle;
                if (items[middle] < key)
                    low = middle + 1;
                else
                    high = middle - 1;
            }

            return -1;
        }
    }

    private static long Checksum(long[] items)
    {
        long checksum = 0;
        foreach (long item in items)
            checksum = ((checksum * 31) + item) % 1_000_000_007;
        return checksum;
    }
}
