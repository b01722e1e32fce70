using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text;

namespace Pl0;

/// <summary>What .NET added to the framework's types up to version 8, as far as Polyfill lacks it.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class Net8Members
{
    private static readonly Stopwatch Clock = Stopwatch.StartNew();

    extension(Environment)
    {
        public static long TickCount64 => Clock.ElapsedMilliseconds;
    }

    extension(Array)
    {
        public static int MaxLength => 0x7FFFFFC7;
    }

    extension(Math)
    {
        public static (int Quotient, int Remainder) DivRem(int left, int right) => (left / right, left % right);
    }

    extension(int)
    {
        public static int CreateSaturating(long value) => (int)Math.Clamp(value, int.MinValue, int.MaxValue);
    }

    extension(decimal value)
    {
        public byte Scale => (byte)(decimal.GetBits(value)[3] >> 16);

        public static void GetBits(decimal number, Span<int> bits) => decimal.GetBits(number).CopyTo(bits);
    }

    extension(string)
    {
        public static string Create(
            IFormatProvider provider, [InterpolatedStringHandlerArgument(nameof(provider))] ref DefaultInterpolatedStringHandler text) =>
            text.ToStringAndClear();
    }

    public static StringBuilder Append(
        this StringBuilder builder,
        IFormatProvider provider,
        [InterpolatedStringHandlerArgument(nameof(provider))] DefaultInterpolatedStringHandler text) =>
        builder.Append(text.ToStringAndClear());

    public static ReadOnlySpan<char> AsSpan(this string text, Range range) => text.AsSpan()[range];

    public static int Count(this ReadOnlySpan<char> text, char sought) => text.Count([sought]);

    public static int Count(this ReadOnlySpan<char> text, ReadOnlySpan<char> sought)
    {
        int count = 0;
        for (int at; (at = text.IndexOf(sought)) >= 0; count++)
            text = text[(at + sought.Length)..];
        return count;
    }

    public static bool ContainsAny(this ReadOnlySpan<char> text, char one, char other) => text.IndexOfAny(one, other) >= 0;

    public static int IndexOfAnyInRange(this ReadOnlySpan<char> text, char low, char high) => IndexOf(text, low, high, isInside: true);

    public static int IndexOfAnyExceptInRange(this ReadOnlySpan<char> text, char low, char high) => IndexOf(text, low, high, isInside: false);

    public static List<Rune> EnumerateRunes(this ReadOnlySpan<char> text)
    {
        List<Rune> runes = [];
        for (int length; !text.IsEmpty; text = text[length..])
        {
            Rune.DecodeFromUtf16(text, out Rune rune, out length);
            runes.Add(rune);
        }

        return runes;
    }

    public static void UnsafeStart(this Thread thread) => thread.Start();

    private static int IndexOf(ReadOnlySpan<char> text, char low, char high, bool isInside)
    {
        for (int i = 0; i < text.Length; i++)
        {
            if ((text[i] >= low && text[i] <= high) == isInside)
                return i;
        }

        return -1;
    }
}
