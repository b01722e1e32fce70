namespace Pl0.Tests.Verification;

/// <summary>Each rule about code, broken by a small listing. Lines are set apart by "; ", and "!" marks the one that gets the blame.</summary>
public sealed class CodeRuleTests
{
    private const string Procedure = ".routine 1 p() at p in 0; ";
    private const string Function = ".routine 1 p(): integer at p in 0; ";
    private const string ByValue = ".routine 1 p(integer) at p in 0; ";
    private const string ByReference = ".routine 1 p(var integer) at p in 0; ";
    private const string ByArray = ".routine 1 p(array of integer) at p in 0; ";
    private const string NeedsArray = "an array parameter needs an array, from ARR or from another such parameter";
    private const string Main = "INT 0 3; RET; p: ";
    private const string NoArray = "IDX needs the address, from LDA, of an array that lies inside its frame";
    private const string OnlyLoaded = "a reference parameter's cell can only be loaded; use LOD, then LDI or STI";

    [TestCase("INT 0 3; !LIT 1 0; POP; RET", "LIT cannot have the level 1")]
    [TestCase("INT 0 3; RET; !POP 0 1", "the argument 1 of POP must be 0")]
    [TestCase("INT 0 3; !OPR 0 999", "the argument 999 of OPR is no operator")]
    [TestCase("INT 0 3; !JMP 0 2", "the argument 2 of JMP is outside the code")]
    [TestCase("INT 0 3; !CAL 0 3; RET", "the argument 3 of CAL is outside the code")]
    [TestCase("!INT 0 1073741825; RET", "the argument 1073741825 of INT is no possible number of cells")]
    [TestCase("INT 0 3; RET; !IDX 0 0", "the argument 0 of IDX is no possible number of cells")]
    [TestCase("INT 0 3; !HST 0 0; RET", "the argument 0 of HST is no declared host function")]
    [TestCase(".real 0 1.5; INT 0 3; !LDR 0 1; POP; RET", "the argument 1 of LDR is no declared real")]
    [TestCase("INT 0 3; !TXT 0 -1; RET", "the argument -1 of TXT is no declared string")]
    [TestCase("INT 0 3; !LDS 0 0; POP; RET", "the argument 0 of LDS is no declared string")]
    [TestCase(".decimal 0 1.5; INT 0 3; !LDD 0 1; POP; RET", "the argument 1 of LDD is no declared decimal")]
    [TestCase("INT 0 3; RET; !ARR 0 0", "the argument 0 of ARR is no possible number of cells")]
    public void AnOperandIsSaneEvenWhereItCannotBeReached(string listing, string message) => AssertRefused(listing, message);

    [TestCase("!RET", "a routine must start with INT, or with a JMP forward to its INT")]
    [TestCase(Procedure + "INT 0 3; RET; back: INT 0 3; RET; p: !JMP 0 back", "a routine must start with INT, or with a JMP forward to its INT")]
    [TestCase("!INT 0 2; RET", "INT must reserve at least 3 cells, for the frame's links")]
    [TestCase("INT 0 3; !INT 0 3; RET", "INT can stand only at the start of a routine")]
    [TestCase(Procedure + "p: !INT 0 3; RET", "two routines start here")]
    [TestCase(Procedure + "JMP 0 body; p: !JMP 0 body; body: INT 0 3; RET", "two routines start here")]
    public void ARoutineHasOneHeadingOfItsOwn(string listing, string message) => AssertRefused(listing, message);

    [TestCase("!INT 0 3", "the code ends here without a return")]
    [TestCase("INT 0 3; !JMP 0 0", "address 0 is outside this routine's body")]
    [TestCase(Procedure + "INT 0 3; !NEWLINE; p: INT 0 3; RET", "control passes to address 2, which belongs to another routine")]
    [TestCase(Procedure + "INT 0 3; JMP 0 shared; p: !INT 0 3; shared: RET", "control passes to address 3, which belongs to another routine")]
    [TestCase(Function + Main + "INT 0 3; !RET", "a routine that has a result must return with RTV")]
    [TestCase("INT 0 3; LIT 0 1; !RTV", "RTV in a routine that has no result")]
    [TestCase("INT 0 3; LIT 0 1; !RET", "the routine returns with values left on the stack")]
    public void ControlLeavesARoutineOnlyByItsReturn(string listing, string message) => AssertRefused(listing, message);

    [TestCase("INT 0 3; !CAL 0 0; RET", "no procedure or function starts at address 0")]
    [TestCase(Procedure + "INT 0 3; !CAL 0 4; RET; p: INT 0 3; RET", "no procedure or function starts at address 4")]
    [TestCase(Procedure + Main + "INT 0 3; !CAL 0 p; RET", "the routine at address 2 is not declared at level difference 0")]
    [TestCase(Procedure + Main + "INT 0 3; !CAL 2 p; RET", "level difference 2 goes past the main block")]
    public void ACallNamesARoutineInReach(string listing, string message) => AssertRefused(listing, message);

    [TestCase("INT 0 4; !LOD 1 3; POP; RET", "level difference 1 goes past the main block")]
    [TestCase("INT 0 4; LIT 0 0; !STO 0 2; RET", "cell 2 is no variable of that frame, which has 4 cells, the first 3 of them links")]
    [TestCase("INT 0 4; !LDA 0 4; POP; RET", "cell 4 is no variable of that frame, which has 4 cells, the first 3 of them links")]
    [TestCase("INT 0 4; !LOD 0 4294967299; POP; RET", "cell 4294967299 is no variable of that frame, which has 4 cells, the first 3 of them links")]
    [TestCase(ByValue + Main + "INT 0 3; !LOD 0 -2; POP; RET", "cell -2 is no variable of that frame, which has 3 cells, the first 3 of them links")]
    [TestCase(ByReference + Main + "INT 0 3; LIT 0 1; !STO 0 -1; RET", OnlyLoaded)]
    [TestCase(ByReference + Main + "INT 0 3; !LDA 0 -1; POP; RET", OnlyLoaded)]
    public void ACellIsAParameterOrAVariable(string listing, string message) => AssertRefused(listing, message);

    [TestCase("INT 0 3; LIT 0 1; !ADD; RET", "the stack holds too few values for this instruction")]
    [TestCase(ByValue + "INT 0 3; !CAL 0 p; RET; p: INT 0 3; RET", "the stack holds too few values for this instruction")]
    [TestCase("INT 0 3; again: LIT 0 1; !JMP 0 again", "the stack's depth at address 1 is 1 on this path and 0 on another")]
    public void TheStackHasOneDepthAtEachInstruction(string listing, string message) => AssertRefused(listing, message);

    [TestCase("INT 0 4; LIT 0 4; !LDI; POP; RET", "this instruction needs an address on the stack")]
    [TestCase("INT 0 4; LIT 0 4; LIT 0 0; !STI; RET", "this instruction needs an address on the stack")]
    [TestCase(ByReference + "INT 0 3; LIT 0 4; !CAL 0 p; RET; p: INT 0 3; RET", "this instruction needs an address on the stack")]
    [TestCase("INT 0 4; LDA 0 3; LIT 0 1; !ADD; POP; RET", "an address is used as a value")]
    [TestCase("INT 0 4; LDA 0 3; DUP; !STI; RET", "an address is used as a value")]
    [TestCase(ByValue + "INT 0 4; LDA 0 3; !CAL 0 p; RET; p: INT 0 3; RET", "an address is used as a value")]
    [TestCase(Function + Main + "INT 0 4; LDA 0 3; !RTV", "an address is used as a value")]
    [TestCase("INT 0 5; LDA 0 3; LIT 0 0; JPC 0 join; POP; !LDA 0 4; join: POP; RET", "paths join at address 6 with different addresses on the stack")]
    [TestCase("INT 0 4; LIT 0 4; LIT 0 0; JPC 0 join; POP; !LDA 0 3; join: LDI; POP; RET", "paths join at address 6 with different addresses on the stack")]
    [TestCase("INT 0 4; LDA 0 3; join: LDI; !JMP 0 join", "paths join at address 2 with different addresses on the stack")]
    public void AddressesAndValuesNeverMix(string listing, string message) => AssertRefused(listing, message);

    [TestCase("INT 0 6; LDA 0 4; LIT 0 0; !IDX 0 3; POP; RET")]
    [TestCase("INT 0 6; LDA 0 3; LIT 0 0; IDX 0 3; LIT 0 0; !IDX 0 1; POP; RET")]
    [TestCase(ByValue + Main + "INT 0 6; LDA 0 -1; LIT 0 0; !IDX 0 2; POP; RET")]
    [TestCase(ByReference + Main + "INT 0 6; LOD 0 -1; LIT 0 0; !IDX 0 1; POP; RET")]
    public void AnArrayLiesInsideItsFrame(string listing) => AssertRefused(listing, NoArray);

    [TestCase("INT 0 6; LDA 0 4; !ARR 0 3; POP; RET")]
    [TestCase("INT 0 6; LDA 0 3; LIT 0 0; IDX 0 3; !ARR 0 1; POP; RET")]
    [TestCase(ByValue + Main + "INT 0 6; LDA 0 -1; !ARR 0 1; POP; RET")]
    [TestCase(ByReference + Main + "INT 0 6; LOD 0 -1; !ARR 0 1; POP; RET")]
    [TestCase(ByArray + Main + "INT 0 6; LIT 0 0; IDA 0 -1; !ARR 0 1; POP; RET")]
    public void SoDoesAnArrayThatIsPassed(string listing) => AssertRefused(listing, NoArray.Replace("IDX", "ARR"));

    [TestCase(ByArray + "INT 0 4; LIT 0 4; !CAL 0 p; RET; p: INT 0 3; RET", NeedsArray)]
    [TestCase(ByArray + "INT 0 4; LDA 0 3; !CAL 0 p; RET; p: INT 0 3; RET", NeedsArray)]
    [TestCase(ByReference + "INT 0 4; LDA 0 3; ARR 0 1; !CAL 0 p; RET; p: INT 0 3; RET", "this instruction needs an address on the stack")]
    [TestCase("INT 0 4; LDA 0 3; ARR 0 1; !LDI; POP; RET", "this instruction needs an address on the stack")]
    [TestCase(ByArray + Main + "INT 0 3; LOD 0 -1; LIT 0 0; !IDX 0 1; POP; RET", "this instruction needs an address on the stack")]
    [TestCase(ByArray + Main + "INT 0 3; LOD 0 -1; !WRITE; RET", "an address is used as a value")]
    [TestCase(ByArray + Main + "INT 0 3; LIT 0 0; IDA 0 -1; !IDA 0 -1; POP; RET", "an address is used as a value")]
    [TestCase(ByArray + Main + "INT 0 3; LIT 0 0; !STO 0 -1; RET", "an array parameter's cell can only be named by LOD, IDA and LDL")]
    [TestCase(ByArray + Main + "INT 0 3; !LDA 0 -1; POP; RET", "an array parameter's cell can only be named by LOD, IDA and LDL")]
    [TestCase(ByReference + Main + "INT 0 3; LIT 0 0; !IDA 0 -1; POP; RET", "IDA needs the cell of an array parameter")]
    [TestCase("INT 0 4; !LDL 0 3; POP; RET", "LDL needs the cell of an array parameter")]
    [TestCase("INT 0 4; LDA 0 3; !SLEN; POP; RET", "an address is used as a value")]
    [TestCase("INT 0 3; LIT 0 1; LIT 0 1; !CHKIDX; POP; RET", "the stack holds too few values for this instruction")]
    [TestCase("INT 0 3; !NORESULT", "the code ends here without a return")]
    public void ArraysAndBuiltInsGetOnlyWhatTheyTake(string listing, string message) => AssertRefused(listing, message);

    [TestCase("INT 0 6; LDA 0 4; ARR 0 2; DUP; POP; POP; RET")]
    [TestCase("INT 0 4; LDA 0 3; LIT 0 0; JPC 0 join; NEWLINE; join: LDI; POP; RET")]
    [TestCase(ByArray + Main + "INT 0 3; LOD 0 -1; CAL 1 p; RET")]
    [TestCase("INT 0 1073741824; RET")]
    [TestCase("INT 0 6; LDA 0 4; LIT 0 0; IDX 0 2; POP; RET")]
    [TestCase("INT 0 3; RET; LDI; INT 0 1; STO 9 -9; CAL 0 0")]
    [TestCase("INT 0 3; LIT 0 1; again: DUP; JPC 0 again; POP; RET")]
    public void WhatIsJustInsideARuleIsAccepted(string listing) => Assert.That(Assemble(listing).Diagnostics, Is.Empty);

    [Test]
    public void RoutinesNestAThousandDeepAndNoDeeper()
    {
        static string Nested(int depth) => string.Concat(Enumerable.Range(0, depth).Select(i => $"INT 0 3; CAL 0 {3 * (i + 1)}; RET; ")) + "!INT 0 3; RET";

        Assert.That(Assemble(Nested(1000)).ToScript().NewRun().Run().Steps, Is.EqualTo(1000));
        AssertRefused(Nested(1001), "routines nest more than 1000 deep");
    }

    private static Pl0Compilation Assemble(string listing) => Pl0Compiler.Default.Assemble(listing.Replace("; ", "\n").Replace("!", ""));

    private static void AssertRefused(string listing, string message)
    {
        int line = 1 + Array.FindIndex(listing.Split("; "), text => text.Contains('!'));
        Assert.That(Assemble(listing).Diagnostics.Select(diagnostic => (diagnostic.Location.Line, diagnostic.Message)), Is.EqualTo([(line, message)]));
    }
}
