using System.Numerics;
using System.Runtime.InteropServices;
using SharpFuzz;
using Probes = SharpFuzz.Common.Trace;

namespace Pl0.Fuzz;

/// <summary>Which edges between the product's basic blocks have been taken, and roughly how often, as AFL counts them.</summary>
internal sealed unsafe class Coverage
{
    private const int MapSize = 1 << 16;

    private static readonly string[] Libraries = ["Pl0.Lexing", "Pl0.Parsing", "Pl0.CodeGen", "Pl0.Machine", "Pl0.Core", "Pl0.Editing", "pl0"];

    // For each edge, a bit for each power of two that its count has had.
    private readonly byte[] _seen = new byte[MapSize];

    public int Edges => MapSize - _seen.AsSpan().Count((byte)0);

    private static Span<byte> Counts => new(Probes.SharedMem, MapSize);

    /// <summary>Adds probes to this program's own copies of the libraries. It has to come before anything loads them.</summary>
    public static void Instrument()
    {
        Probes.SharedMem = (byte*)NativeMemory.AllocZeroed(MapSize);
        foreach (string path in Libraries.Select(library => Path.Combine(AppContext.BaseDirectory, $"{library}.dll")))
        {
            bool hasProbes = File.ReadAllBytes(path).AsSpan().IndexOf("SharpFuzz"u8) >= 0;
            if (!hasProbes)
                Fuzzer.Instrument(path, _ => true, Options.Value);
        }
    }

    public static void Reset()
    {
        Counts.Clear();
        Probes.PrevLocation = 0;
    }

    /// <summary>Adds what has run since <see cref="Reset"/>, and tells whether any of it is new.</summary>
    /// <param name="repeat">
    /// Runs the same input again. Only what happens both times counts, because a compiler thread beside the run mixes its
    /// blocks with the run's, into thousands of edges that do not exist.
    /// </param>
    public bool Collect(Action repeat)
    {
        if (NewEdges(Counts).Count == 0)
            return false;

        byte[] first = Counts.ToArray();
        Reset();
        repeat();
        List<int> edges = NewEdges(first).FindAll(edge => MagnitudeOf(Counts[edge]) == MagnitudeOf(first[edge]));
        edges.ForEach(edge => _seen[edge] |= MagnitudeOf(first[edge]));
        return edges.Count > 0;
    }

    private static byte MagnitudeOf(byte count) => (byte)(count == 0 ? 0 : 1 << BitOperations.Log2(count));

    private List<int> NewEdges(ReadOnlySpan<byte> counts)
    {
        List<int> edges = [];
        for (int edge = 0; edge < MapSize; edge++)
        {
            if (counts[edge] != 0 && (_seen[edge] & MagnitudeOf(counts[edge])) == 0)
                edges.Add(edge);
        }

        return edges;
    }
}
