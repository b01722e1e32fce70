namespace Pl0.Tests.Engines;

/// <summary>Generated programs recurse only a little. These go deeper than a native stack, and make memory grow under live references.</summary>
public sealed class DeepRecursionAgreementTests
{
    private const string References = """
        var n, total;
        procedure down(var sum; depth);
          var mine, cells[3];
        begin
          mine := depth;
          if depth > 0 then
            if odd depth then down(mine, depth - 1) else down(cells[depth mod 3], depth - 1);
          sum := sum + mine + cells[depth mod 3]
        end;
        begin read(n); down(total, n); write(total) end.
        """;

    private const string PendingOperandsAndOuterVariables = """
        var n;
        function outer(depth);
          var seen;
          function inner(k);
          begin
            seen := seen + k;
            if k > 0 then return k + inner(k - 1) - seen;
            if depth > 0 then return depth - outer(depth - 1)
          end;
        return seen + inner(3) + seen;
        begin read(n); write(outer(n / 5)) end.
        """;

    private const string FaultAtTheBottom = """
        var n, calls;
        function ping(k); begin calls := calls + 1; return 100 / k + pong(k - 1) end;
        function pong(k); var i; for i := 1 to 2 do if i = 2 then return k - ping(k);
        begin read(n); write(ping(n / 2)) end.
        """;

    [TestCase(References, 60_000, null, TestName = "References")]
    [TestCase(References, 200_000, FaultKind.CallDepthLimit, TestName = "ReferencesPastTheLimit")]
    [TestCase(PendingOperandsAndOuterVariables, 60_000, null, TestName = "PendingOperandsAndOuterVariables")]
    [TestCase(FaultAtTheBottom, 60_000, FaultKind.DivisionByZero, TestName = "FaultAtTheBottom")]
    public void EnginesAgree(string source, long depth, FaultKind? fault)
    {
        Pl0Script script = Pl0Compiler.Default.Compile(source).ToScript();
        RunResult textbook = Run(Engine.Textbook);
        Assert.That(textbook.Fault?.Kind, Is.EqualTo(fault));

        string[] expected = Observation.Of(textbook);
        foreach (Engine engine in new[] { Engine.Auto, Engine.Interpreter, Engine.Compiled })
            Assert.That(Observation.Difference(expected, Observation.Of(Run(engine)), $"{engine}"), Is.Null);

        RunResult Run(Engine engine) => script.NewRun().WithEngine(engine).WithInput(depth).TryRun();
    }
}
