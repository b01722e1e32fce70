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

    [TestCase("\tJMP\tLAB0\nshow\n\tJMP\tLAB1\nLAB1\n\tINT\t0\t3\n\tLOD\t1\t3\n\tOPR\t0\t14\n\tOPR\t0\t15\n\tRET\nLAB0\t\n\tINT\t0\t4\n"
        + "\tLIT\t0\t12\n\tSTO\t0\t3\n\tLOD\t0\t3\n\tLIT\t0\t5\n\tGT\n\tJPC\tLAB2\n\tCAL\t0\tshow\nLAB2\n\tEND\n", "12\n")]
    [TestCase("0 6 0 1\n1 5 0 3\n2 0 0 6\n3 0 0 7\n4 1 0 4\n5 1 0 14\n6 1 0 15\n7 1 0 0\n", "42\n")]
    [TestCase("start JMP main\nunused INT 0 3\n RET\nmain INT 0 3\n LIT 0 1\n WRITE\ndone END", "1")]
    [TestCase("JMP 1\nINT 0 3\nL7\nLIT 0 0\nJPC 6\nLIT 0 1\nWRITE\nend", "")]
    [TestCase(" JMP int\nadd\n INT 0 3\n LIT 0 1\n LIT 0 2\n add\n WRITE\n RET\nint\n INT 0 3\n CAL 0 add\n JMP end\nend\n END", "3")]
    [TestCase("INT 0 3\nLIT 0 1\nLIT 0 2\nadd\nWRITE\nJMP 0 add\nadd: RET", "3")]
    [TestCase("End of parsing\nmain\nmain\nPL0 int code\nJMP 0 main\nmain: INT 0 3\nRET", "")]
    public void CourseCompilersListingsRun(string listing, string output) =>
        Assert.That(Assemble(listing).NewRun().Run().Output, Is.EqualTo(output));

    [Test]
    public void TheNamesOfTypedInstructionsAreFreeForHeadingsAndLabels()
    {
        var unreachable = string.Concat(Enumerable.Range(39, 65).Select(number => $"OPR 0 {number}\n"));
        var operators = Assemble("INT 0 3\nRET\n" + unreachable).GetView(View.Labels).Split('\n', StringSplitOptions.TrimEntries)[3..^1];

        foreach (var name in operators.Concat(["LDS", "LDD", "ARR", "IDA", "LDL"]))
        {
            var listing = $"{name} Op L A\nOp {name}\n{name}\nINT 0 3\nCAL 0 {name}\nRET\n{name}: INT 0 3\nLIT 0 7\nWRITE\nRET";
            Assert.That(Assemble(listing).NewRun().Run().Output, Is.EqualTo("7"), listing);
        }

        Assert.That(operators, Has.Length.EqualTo(65).And.Contain("SEQ"));
    }

    [TestCase(Samples.Classic)]
    [TestCase("var a[3], i; begin for i := 0 to 2 do a[i] := -i; write(a[2]) end.")]
    public void TheNumericViewIsReadBack(string source)
    {
        var script = Pl0Compiler.Default.Compile(source).ToScript();

        var again = Assemble(script.GetView(View.Numeric));

        Assert.That(again.Instructions, Is.EqualTo(script.Instructions));
        Assert.That(again.NewRun().Run().Output, Is.EqualTo(script.NewRun().Run().Output));
    }

    [TestCase("write('a').")]
    [TestCase("function f(x); return x; write(f(2)).")]
    public void NumbersSayWhenTheyLackDirectivesAndTakeThem(string source)
    {
        var script = Pl0Compiler.Default.Compile(source).ToScript();
        var directives = string.Join('\n', script.GetView(View.Code).Split('\n').Where(line => line.StartsWith('.')));

        var refusal = Pl0Compiler.Default.Assemble(script.GetView(View.Numeric)).Diagnostics.Single();

        Assert.That(refusal.Message, Does.Contain("numbers alone cannot declare"));
        Assert.That(Assemble($"{directives}\n{script.GetView(View.Numeric)}").GetView(View.Code), Is.EqualTo(script.GetView(View.Code)));
    }

    private static Pl0Script Assemble(string listing) => Pl0Compiler.Default.Assemble(listing).ToScript();
}
