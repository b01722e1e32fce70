using Pl0.Tests.Support;

namespace Pl0.Tests.Hosting;

public class VariableTests
{
    [Test]
    public void ScalarsGoInAndComeOut([Values] Engine engine)
    {
        var script = Pl0Compiler.Default.WithVariable("price").Compile("var total; total := price * 9 / 10.").ToScript();

        var result = script.On(engine).WithVariable("price", 120).Run();

        Assert.That(result.GetInteger("total"), Is.EqualTo(108));
        Assert.That(result.GetInteger("TOTAL"), Is.EqualTo(108));
        Assert.That(result.GetReal("price"), Is.EqualTo(120.0));
    }

    [Test]
    public void ArraysAreCopiedInAndOut([Values] Engine engine)
    {
        long[] given = [1, 2, 3];
        var run = Scripts.FromPl0("var a[4], i; for i := 0 to 3 do a[i] := a[i] * 2 + 1.").On(engine).WithVariable("a", given);
        given[0] = 100;

        var result = run.Run();
        result.GetIntegerArray("a")[1] = 100;

        Assert.That(result.GetIntegerArray("a"), Is.EqualTo(new long[] { 3, 5, 7, 1 }));
    }

    [Test]
    public void RealsAndBoolsGoInAndComeOut([Values] Engine engine)
    {
        var script = Scripts.FromSw("float f; bool b; float fs[2]; bool bs[2]; f = f / 4; b = not b; fs[1] = fs[0] + f; bs[1] = bs[0] and b;");

        var result = script.On(engine).WithVariable("f", 3).WithVariable("b", false).WithVariable("fs", [0.5]).WithVariable("bs", [true]).Run();

        Assert.That(result.GetReal("f"), Is.EqualTo(0.75));
        Assert.That(result.GetBoolean("b"), Is.True);
        Assert.That(result.GetRealArray("fs"), Is.EqualTo([0.5, 1.25]));
        Assert.That(result.GetBooleanArray("bs"), Is.EqualTo([true, true]));
    }

    [Test]
    public void ARetypedVariableHasItsLastType()
    {
        var script = Scripts.FromSw("float f; toint(f); f++;");

        Assert.That(script.NewRun().WithVariable("f", 2.75).Run().GetInteger("f"), Is.EqualTo(3));
        Assert.That(() => script.NewRun().WithVariable("f", long.MaxValue - 1), Throws.ArgumentException.With.Message.Contains("exactly"));
    }

    [Test]
    public void EachStartBeginsAfreshWithTheLastValueGiven()
    {
        var run = Scripts.FromPl0("var x, y; begin read(y); x := x + y end.").NewRun().WithVariable("x", 1).WithVariable("x", 10).WithInput(5);

        Assert.That(new[] { run.Run(), run.Run() }.Select(result => result.GetInteger("x")), Is.All.EqualTo(15));
    }

    [Test]
    public void MisuseIsAnArgumentExceptionThatNamesTheVariable()
    {
        var run = Scripts.FromSw("var n; var N; var count; float f; var a[2];").NewRun();

        Assert.That(() => run.WithVariable("cuont", 1), Throws.ArgumentException.With.Message.Contains("'cuont'"));
        Assert.That(() => run.WithVariable("count", 1.5), Throws.ArgumentException.With.Message.Contains("'count'"));
        Assert.That(() => run.WithVariable("count", true), Throws.ArgumentException);
        Assert.That(() => run.WithVariable("f", double.NaN), Throws.ArgumentException);
        Assert.That(() => run.WithVariable("a", 1), Throws.ArgumentException.With.Message.Contains("array"));
        Assert.That(() => run.WithVariable("a", [1L, 2, 3]), Throws.ArgumentException.With.Message.Contains("2 elements"));
        Assert.That(() => run.WithVariable("a", [1.5]), Throws.ArgumentException);
        Assert.That(() => run.Run().GetInteger("f"), Throws.ArgumentException.With.Message.Contains("real"));
        Assert.That(() => run.Run().GetIntegerArray("count"), Throws.ArgumentException);
        Assert.That(run.WithVariable("n", 1).WithVariable("N", 2).Run().Globals.Take(2).Select(g => g.ToString()), Is.EqualTo(["n = 1", "N = 2"]));
    }

    [Test]
    public void GlobalsDescribeThemselves()
    {
        var globals = Scripts.FromPl0("var x, few[3], many[250]; begin x := -4; few[2] := 9 end.").NewRun().Run().Globals;

        Assert.That(globals[0].ToString(), Is.EqualTo("x = -4"));
        Assert.That(globals[1].ToString(), Is.EqualTo("few = [0, 0, 9]"));
        Assert.That(globals[2].ToString(), Does.EndWith("0, ... 150 more]"));
        Assert.That((globals[1].IsArray, globals[1].Length, globals[1].Address, globals[1][2].AsInteger()), Is.EqualTo((true, 3, 5, 9L)));
        Assert.That(() => globals[1][3], Throws.TypeOf<ArgumentOutOfRangeException>());
    }

    [Test]
    public void AValueGivesOnlyItsOwnType()
    {
        Assert.That(new Pl0Value(3).AsReal(), Is.EqualTo(3.0));
        Assert.That(() => new Pl0Value(3.0).AsInteger(), Throws.InvalidOperationException);
        Assert.That(() => new Pl0Value(1).AsBoolean(), Throws.InvalidOperationException);
        Assert.That(() => new Pl0Value(true).AsReal(), Throws.InvalidOperationException);
        Assert.That(new Pl0Value(double.MinValue).ToString(), Has.Length.EqualTo(317).And.EndWith(".000000"));
    }
}
