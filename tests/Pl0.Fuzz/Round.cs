using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using CsCheck;
using Pl0.Tests.Fuzzing.Listings;
using Pl0.Tests.Fuzzing.Targets;
using Pl0.Tests.Generation.Building;

namespace Pl0.Fuzz;

/// <summary>Fuzzes one target for a while. A mutant that takes the product down a new path is kept, and mutated in its turn.</summary>
internal sealed class Round(FuzzTarget target, string folder, AssertionListener assertions)
{
    // A mutant is cut off here. A far larger one takes seconds, and its listing passes the limit on a source.
    private const int LargestInput = 64 << 10;
    private static readonly TimeSpan LongestExecution = TimeSpan.FromSeconds(10);

    private readonly Dice _dice = new(new PCG(1, (ulong)Random.Shared.NextInt64()));
    private readonly Coverage _coverage = new();
    private readonly List<byte[]> _corpus = [];
    private readonly List<byte[]> _acceptedCorpus = [];
    private readonly HashSet<string> _finds = [];
    private int _executions;
    private int _accepted;

    private string KeptFolder => Path.Combine(folder, "kept", target.Name);

    /// <summary>Gives the number of different failures.</summary>
    public int Run(TimeSpan duration)
    {
        string[] earlier = Directory.GetFiles(Directory.CreateDirectory(KeptFolder).FullName);
        foreach (byte[] seed in target.MakeSeeds().Concat(target.MakeMoreSeeds()).Concat(earlier.Select(File.ReadAllBytes)))
            Execute(seed);

        List<int> edges = [_coverage.Edges];
        var clock = Stopwatch.StartNew();
        for (int quarter = 1; quarter <= 4; quarter++)
        {
            while (_corpus.Count > 0 && clock.Elapsed < duration * quarter / 4)
                Execute(NextInput());
            edges.Add(_coverage.Edges);
        }

        File.Delete(PathOf("current"));
        Console.WriteLine($"{target.Name}: {_executions} executions, {_accepted} accepted, {_corpus.Count} kept, "
            + $"{_finds.Count} finds; edges at the start and after each quarter: {string.Join(' ', edges)}");
        return _finds.Count;
    }

    private byte[] NextInput()
    {
        if (target.Name == "pcode" && _dice.Chance(15))
            return Encoding.UTF8.GetBytes(ListingGenerator.Generate(_dice.Between(0, int.MaxValue - 1)));

        // Few mutants of a refused input reach the engines. Of two inputs the shorter runs sooner, and makes the smaller find.
        List<byte[]> parents = _acceptedCorpus.Count > 0 && _dice.Chance(65) ? _acceptedCorpus : _corpus;
        byte[] input = _dice.Several(2, 2, () => _dice.Pick(parents)).MinBy(each => each.Length);
        for (int changes = _dice.Pick([1, 1, 1, 2, 2, 4]); changes > 0; changes--)
        {
            input = target.Mutate(input, _dice.Pick(_corpus), _dice);
            input = input[..Math.Min(input.Length, LargestInput)];
        }

        return input;
    }

    private void Execute(byte[] input)
    {
        // If the process dies or hangs, this file says why.
        File.WriteAllBytes(PathOf("current"), input);
        Coverage.Reset();
        bool? isAccepted = Check(input);
        _executions++;
        _accepted += isAccepted == true ? 1 : 0;
        if (isAccepted is not null && _coverage.Collect(() => Check(input)))
            Keep(input, isAccepted.Value);
    }

    // Tells whether the product accepts an input; null if that is a find.
    private bool? Check(byte[] input)
    {
        TimeSpan start = Environment.CpuUsage.TotalTime;
        (bool isAccepted, string failure) = (false, null);
        try
        {
            isAccepted = target.Check(input);
        }
        catch (Exception exception)
        {
            failure = exception.ToString();
        }

        bool isSlow = Environment.CpuUsage.TotalTime - start > LongestExecution;
        failure = assertions.TakeFailure() ?? failure ?? (isSlow ? "It takes too long." : null);
        if (failure is null)
            return isAccepted;
        Report(input, failure);
        return null;
    }

    private void Keep(byte[] input, bool isAccepted)
    {
        File.WriteAllBytes(Path.Combine(KeptFolder, NameOf(input)), input);
        _corpus.Add(input);
        if (isAccepted)
            _acceptedCorpus.Add(input);
    }

    // Failures count as one if their first lines differ only in numbers.
    private void Report(byte[] input, string failure)
    {
        if (!_finds.Add(string.Concat(failure.TakeWhile(c => c != '\n').Where(c => !char.IsDigit(c)))))
            return;
        string path = PathOf($"find-{NameOf(input)}");
        File.WriteAllBytes(path, input);
        Console.WriteLine($"{path}\n{failure}\n");
    }

    private static string NameOf(byte[] input) => Convert.ToHexStringLower(SHA256.HashData(input))[..8];

    private string PathOf(string name) => Path.Combine(folder, $"{name}.{target.Name}");
}
