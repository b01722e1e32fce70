using Pl0.Tests.Support;

namespace Pl0.Tests.Hosting;

public class DebuggingTests
{
    private static readonly Pl0Script Loop = Scripts.FromPl0("""
        var i, sum;
        procedure add(n);
          sum := sum + n;
        begin
          while i < 2 do
          begin
            i := i + 1;
            call add(i)
          end;
          write(sum)
        end.
        """);

    [Test]
    public void OneFrameCanBeHadWithoutTheOthers()
    {
        var session = Loop.NewRun().Start();
        session.SetBreakpoint(3);
        session.Continue();

        Assert.That(session.CallStack.Select(call => (call.Routine, call.Location.Line)), Is.EqualTo([("add", 3), ("(main)", 8)]));
        Assert.That(string.Join(", ", session.GetFrame(1).Variables), Is.EqualTo("i = 1, sum = 0"));
        Assert.Throws<ArgumentOutOfRangeException>(() => session.GetFrame(2));
        Assert.Throws<ArgumentOutOfRangeException>(() => session.GetFrame(-1));
    }

    [Test]
    public void AVariableTellsItsTypeItsBoundsAndItsText()
    {
        var session = BasketHost.Compiler.WithResult<long>()
            .Compile("var t: Tier; m[1..2, 5..7], a[4]: string; begin m[2, 5] := 'x'; return 7 end.").ToScript().NewRun().Start();
        var before = session.Result;
        session.Continue();

        Assert.That(session.Globals.Select(each => $"{each.TypeName} {string.Concat(each.Bounds)}"),
            Is.EqualTo(["Tier ", "string (1, 2)(5, 7)", "string (0, 3)"]));
        Assert.That(session.Globals[1].Format(3), Is.EqualTo("'x'"));
        Assert.That((before, session.Result.GetValue<long>()), Is.EqualTo(((VariableValue)null, 7L)));
    }

    [Test]
    public void RegistersMoveAsInTheTextbook()
    {
        var session = Scripts.FromPl0("var x; procedure p; x := 7; call p.").NewRun().Start();
        var registers = new List<string>();

        do
            registers.Add($"{session.P} {session.B} {session.T}");
        while (session.StepInstruction() == SessionStatus.Paused);

        Assert.That(registers, Is.EqualTo(["0 1 0", "6 1 0", "7 1 4", "1 5 4", "2 5 4", "3 5 7", "4 5 8", "5 5 7", "8 1 4"]));
        Assert.That(session.ReadCell(4), Is.EqualTo(7));
    }

    [Test]
    public void SteppingByLineGoesIntoCallsAndRoundLoops()
    {
        var session = Loop.NewRun().Start();
        var lines = new List<int>();

        while (session.StepLine() == SessionStatus.Paused)
            lines.Add(session.Location.Line);

        Assert.That(lines, Is.EqualTo([5, 7, 8, 3, 5, 7, 8, 3, 5, 10, 11]));
    }

    [Test]
    public void ABreakpointStopsEachTimeItsLineBegins([Values] Engine engine, [Values(3, 5, 8)] int line)
    {
        var session = Loop.On(engine).Start();
        var seen = new List<long>();

        Assert.That(session.SetBreakpoint(line), Is.True);
        while (session.Continue() == SessionStatus.Paused)
        {
            Assert.That((session.IsAtBreakpoint, session.Location.Line), Is.EqualTo((true, line)));
            seen.Add(session.GetInteger("i"));
        }

        Assert.That(seen, Is.EqualTo(line == 5 ? new long[] { 0, 1, 2 } : [1, 2]));
        Assert.That(session.Output, Is.EqualTo("3\n"));
    }

    [Test]
    public void BreakpointsNeedCodeAndCanBeCleared()
    {
        var session = Loop.NewRun().Start();

        Assert.That(new[] { session.SetBreakpoint(1), session.SetBreakpoint(0), session.SetBreakpoint(99), session.ClearBreakpoint(7) }, Is.All.False);
        Assert.That(session.SetBreakpoint(7) && session.ClearBreakpoint(7), Is.True);
        Assert.That(session.Advance(100), Is.EqualTo(SessionStatus.Completed));
    }

    [Test]
    public void FramesShowBothLinksAndTheVariables([Values] Engine engine)
    {
        var session = Scripts.FromPl0("""
            var g;
            procedure outer(var r);
              var a;
              procedure inner(n);
                var b;
              begin b := n * 10; if n = 2 then b := 1 / 0 else inner(n + 1) end;
            begin a := 5; r := 6; inner(1) end;
            outer(g).
            """).On(engine).Start();

        session.Advance(100);

        Assert.That(session.Frames.Select(f => $"{f.Routine} {f.Base}+{f.Size} SL {f.StaticLink} DL {f.DynamicLink}: {string.Join(", ", f.Variables)}"), Is.EqualTo(
        [
            "inner 16+4 SL 6 DL 11: n = 2, b = 20",
            "inner 11+4 SL 6 DL 6: n = 1, b = 10",
            "outer 6+4 SL 1 DL 1: r = 6, a = 5",
            "(main) 1+4 SL 0 DL 0: g = 6",
        ]));
        Assert.That(session.Frames[2].Variables[0].IsReference, Is.True);
        Assert.That(session.ReadCell(session.Frames[0].Base + 2), Is.EqualTo(session.Frames[0].ReturnAddress));
    }
}
