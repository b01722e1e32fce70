using System.Text;
using Pl0.Tests.Generation.Building;

namespace Pl0.Tests.Fuzzing.Mutation;

/// <summary>Changes bytes with no regard for what they mean.</summary>
internal static class ByteMutator
{
    public static byte[] Mutate(byte[] input, byte[] donor, Dice dice)
    {
        List<byte> bytes = [.. input];
        int place = dice.Between(0, bytes.Count);
        dice.DoOne(
            () => dice.Change(bytes, old => (byte)(old ^ (1 << dice.Between(0, 7)))),
            () => dice.Change(bytes, old => (byte)dice.Near(old)),
            () => bytes.Insert(place, (byte)dice.Between(0, byte.MaxValue)),
            () => bytes.InsertRange(place, Encoding.UTF8.GetBytes(dice.OddText())),
            () => Overwrite(bytes, place, BitConverter.GetBytes(dice.OddInteger())[..dice.Pick([2, 4, 8])]),
            () => dice.Resize(bytes, 16),
            () => dice.Splice(bytes, [.. donor], 64),
            () => bytes.RemoveRange(place, bytes.Count - place));
        return [.. bytes];
    }

    private static void Overwrite(List<byte> bytes, int place, byte[] replacement)
    {
        bytes.RemoveRange(place, Math.Min(replacement.Length, bytes.Count - place));
        bytes.InsertRange(place, replacement);
    }
}
