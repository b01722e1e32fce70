using Pl0.Tests.Views;

namespace Pl0.Tests.Assembling;

/// <summary>Listings of the eight classic operations, as other compilers print them.</summary>
public class ForeignListingTests
{
    private static readonly Pl0Script Classic = Pl0Compiler.Default.Compile(Samples.Classic).ToScript();

    // {0} is the address, {1} and {2} the operation in upper and lower case, {3} the level and {4} the argument.
    [TestCase("", "{0} {2} {3} {4}\n")]
    [TestCase("", "{0,10}{2,5}{3,3}{4,5}\r\n")]
    [TestCase("", "{1}\t{3}\t{4}\r")]
    [TestCase("", "{1} {3},{4}\n")]
    [TestCase("", "{0},{1},{3},{4}\n")]
    [TestCase("", "{0}: {2} {3}, {4} // a remark\n\n")]
    [TestCase("", "({0}) ({1}, {3}, {4})\n")]
    [TestCase("", "[{0}] {1} {3} {4};\n")]
    [TestCase("", "{0}\t<{1}, {3}, {4}>\n")]
    [TestCase("", "{0} ['{1}', {3}, {4}]\n")]
    [TestCase("", "{{\"{2}\", {3}, {4}}},\n")]
    [TestCase("", "{0}：（{1}，{3}，{4}）\n")]
    [TestCase("", "{0}. {1} {3} {4}\n")]
    [TestCase("PL/0 code list:\n==========\n", "{0,4}| {1}    {3}   {4}\n")]
    [TestCase("+----+\n| # | op | l | a |\n+----+\n", "| {0} | {1} | {3} | {4} |\n+---+---+\n")]
    [TestCase("| Line | F | L | A |\n|:---|---:|---|---|\n", "|{0}|{2}|{3}|{4}|\n")]
    [TestCase("┌──┬──┐\n│ No. │ f │ l │ a │\n├──┼──┤\n", "│{0}│{1}│{3}│{4}│\n")]
    public void EveryLayoutGivesTheSameProgram(string heading, string row)
    {
        var rows = Classic.Instructions.Select(instruction => instruction.ToString().Split(' '))
            .Select((parts, address) => string.Format(null, row, address, parts[0], parts[0].ToLowerInvariant(), parts[1], parts[2]));

        var script = Assemble(heading + string.Concat(rows));

        Assert.That(script.Instructions, Is.EqualTo(Classic.Instructions));
        Assert.That(script.NewRun().Run().Output, Is.EqualTo("4\n"));
    }

    [Test]
    public void CallsMayAimAtTheJumpOrTheReservation([Range(0, 7)] int choices)
    {
        var calls = 0;
        var code = Classic.Instructions.Select(instruction => instruction.Operation == Operation.Call && (choices >> calls++ & 1) == 1
            ? instruction with { Argument = Classic.Instructions[(int)instruction.Argument].Argument }
            : instruction);

        Assert.That(Assemble(string.Join('\n', code)).NewRun().Run().Output, Is.EqualTo("4\n"));
        Assert.That(calls, Is.EqualTo(3));
    }

    [Test]
    public void TheLeadingJumpsThatWirthLeavesOutAreRestored()
    {
        const string source = "procedure a; procedure b; write(1); procedure c; call b; call c; procedure d; call a; call d.";
        var code = Pl0Compiler.Default.Compile(source).ToScript().Instructions;
        var rows = code.Select((instruction, address) => $"{address} {instruction}").Where(row => !row.Contains("JMP", StringComparison.Ordinal));

        Assert.That(Assemble(string.Join('\n', rows)).Instructions, Is.EqualTo(code));
    }

    [Test]
    public void AddressesMayCountFromOne() =>
        Assert.That(Assemble("1 jmp 0 2\n2 int 0 3\n3 lit 0 0\n4 jpc 0 6\n5 opr 0 15\n6 opr 0 0").Instructions.Select(i => i.Argument), Is.EqualTo([1L, 3, 0, 5, 15, 0]));

    [Test]
    public void TheMainBlocksCellsAreNamedByTheirOffsets()
    {
        var result = Assemble("JMP 0 5\nINT 0 4\nLIT 0 7\nSTO 1 4\nOPR 0 0\nINT 0 6\nCAL 0 1\nLOD 0 4\nSTO 0 3\nOPR 0 0").NewRun().Run();

        Assert.That(result.Globals.Select(variable => variable.ToString()), Is.EqualTo(["cell3 = 7", "cell4 = 7"]));
    }

    [Test]
    public void AFaultNamesItsLineInTheListing()
    {
        var listing = Pl0Compiler.Default.Assemble("INT 0 3\nCAL 0 half\nRET\nhalf: INT 0 4\nLIT 0 1\nLIT 0 0\nDIV\nSTO 0 3\nRET", "a.pcode");

        var fault = listing.ToScript().NewRun().TryRun().Fault;

        Assert.That(listing.Describe(fault), Does.StartWith("a.pcode(7,1): error PL09").And.Contains("   7 | DIV\n     | ^^^").And.Contains("half"));
    }

    private static Pl0Script Assemble(string listing) => Pl0Compiler.Default.Assemble(listing).ToScript();
}
