using CsCheck;

namespace Pl0.Tests.Generation.Building;

/// <summary>Random choices, all drawn from one seeded stream.</summary>
internal sealed class Dice(PCG pcg)
{
    /// <summary>Includes both bounds.</summary>
    public int Between(int low, int high) => low + (int)pcg.Next((uint)(high - low + 1));

    public bool Chance(int percent) => Between(0, 99) < percent;

    public T Pick<T>(IReadOnlyList<T> items) => items[Between(0, items.Count - 1)];

    public T[] Several<T>(int low, int high, Func<T> make) => [.. Enumerable.Range(0, Between(low, high)).Select(_ => make())];

    /// <summary>Makes one of the choices, by weight. A choice that does not apply has no weight, or gives null.</summary>
    public T Choose<T>(params (int Weight, Func<T> Make)[] choices)
        where T : class
    {
        int total = choices.Sum(choice => choice.Weight);
        while (true)
        {
            int roll = Between(0, total - 1);
            if (choices.First(choice => (roll -= choice.Weight) < 0).Make() is { } made)
                return made;
        }
    }
}
