using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Pl0.Tests.Support;

namespace Pl0.Tests.Dos;

/// <summary>What a DOS program left behind. The output is decoded from UTF-8, and keeps its line ends.</summary>
internal sealed record DosResult(int ExitCode, string Output);

/// <summary>Assembles programs with NASM and runs them, many in one start of DOSBox.</summary>
internal static partial class DosBox
{
    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    /// <summary>The exit codes that the batch file can tell apart: it finds the highest that the real one reaches.</summary>
    private static readonly int[] ExitCodes = [0, 1, 3, 4];

    public static Dictionary<DosCase, DosResult> Run(IReadOnlyList<DosCase> cases)
    {
        string nasm = ExternalTool.Require("nasm"), dosbox = ExternalTool.Require("dosbox");
        using var folder = new TemporaryFolder();

        var programs = cases.Select(@case => @case.Assembly).Distinct().Index().ToDictionary(program => program.Item, program => $"P{program.Index}");
        foreach (var (assembly, name) in programs)
            Assemble(nasm, folder, name, assembly);

        var batch = new List<string> { "@echo off" };
        foreach (var (index, @case) in cases.Index())
        {
            folder.Write($"{index}.IN", @case.Input);
            batch.Add($"{programs[@case.Assembly]}.COM <{index}.IN >{index}.OUT");
            batch.AddRange(ExitCodes.Select(code => $"if errorlevel {code} set CODE={code}"));
            batch.Add("echo %CODE% >>CODES.TXT");
        }

        folder.Write("CODES.TXT", "");
        folder.Write("RUN.BAT", string.Join("\r\n", batch) + "\r\nexit\r\n");
        Start(dosbox, folder);

        string[] codes = File.ReadAllLines(folder.PathOf("CODES.TXT"));
        Assert.That(codes, Has.Length.EqualTo(cases.Count), () => $"DOSBox did not survive:\n{cases[codes.Length].Source}");
        return cases.Index().ToDictionary(run => run.Item, run => new DosResult(
            int.Parse(codes[run.Index], CultureInfo.InvariantCulture), StrictUtf8.GetString(File.ReadAllBytes(folder.PathOf($"{run.Index}.OUT")))));
    }

    /// <summary>The size that an assembly file's heading gives for its <c>.COM</c> file.</summary>
    public static int PromisedSize(string assembly) => int.Parse(SizeInHeading().Match(assembly).Groups[1].Value, CultureInfo.InvariantCulture);

    private static void Assemble(string nasm, TemporaryFolder folder, string name, string assembly)
    {
        folder.Write($"{name}.ASM", assembly);
        var run = ChildProcess.Run(nasm, folder.FullName, "-f", "bin", "-o", $"{name}.COM", $"{name}.ASM");
        if (run.ExitCode != 0 || run.Errors.Length > 0)
            throw new InvalidOperationException($"NASM said:\n{run.Errors}\nof:\n{assembly}");

        // The back end decides what fits in the segment by this size, so it has to be right for every program.
        long size = new FileInfo(folder.PathOf($"{name}.COM")).Length;
        if (size != PromisedSize(assembly))
            throw new InvalidOperationException($"NASM made {size} bytes of:\n{assembly}");
    }

    private static void Start(string dosbox, TemporaryFolder folder)
    {
        string settings = folder.Write("DOSBOX.CNF", "[cpu]\ncycles=max\n[mixer]\nnosound=true\n[midi]\nmididevice=none\n");
        var start = new ProcessStartInfo(dosbox, ["-conf", settings, "-c", "mount c .", "-c", "c:", "-c", "RUN.BAT", "-exit"])
        {
            WorkingDirectory = folder.FullName,
            Environment = { ["SDL_VIDEODRIVER"] = "dummy", ["SDL_AUDIODRIVER"] = "dummy" },
        };
        var run = ChildProcess.Run(start);
        Assert.That(run.ExitCode, Is.Zero, run.Errors);
    }

    [GeneratedRegex(@"\.COM file of (\d+) bytes")]
    private static partial Regex SizeInHeading();
}
