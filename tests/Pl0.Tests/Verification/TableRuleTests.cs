using Pl0.Tests.Fuzzing.Forging;

namespace Pl0.Tests.Verification;

/// <summary>The rules that the assembler gives no way to break, each broken by a forged image.</summary>
public sealed class TableRuleTests
{
    private const string Listing = """
        .real 0 1.5
        .host 0 log(integer)
        .var total: integer at 3
        .routine 1 p(integer) at p in 0
        INT 0 6
        RET
        p: INT 0 3
        RET
        """;

    private const string NoMain = "the first routine must be the main block: at address 0, with no parameters and no result";
    private const string BadName = "a name is empty or holds a control character";
    private const string BadMap = "the source map does not fit the code";
    private const string BadVariable = "at address 0, the variable 'total' does not fit in its frame";

    private static readonly Dictionary<string, (Action<ForgedImage> Forge, string Message)> Forgeries = new()
    {
        ["no code"] = (image => image.Code.Clear(), "the program has no instructions"),
        ["unknown operation"] = (image => image.Code[1] = new((Operation)99, 0, 0), "at address 1, there is no operation 99"),
        ["negative level"] = (image => image.Code[1] = new(Operation.Load, -1, 3), "at address 1, LOD cannot have the level -1"),
        ["negative target"] = (image => image.Code[1] = new(Operation.Jump, 0, -1), "at address 1, the argument -1 of JMP is outside the code"),
        ["infinite real"] = (image => image.Reals[0] = double.PositiveInfinity, "a real constant is not finite"),
        ["host reference"] = (image => image.Imports[0].Signature.Parameters[0] = (new ForgedType(DataType.Integer, null), 1), "the host function 'log' cannot have a reference parameter"),
        ["empty host name"] = (image => image.Imports[0] = image.Imports[0] with { Name = "" }, BadName),
        ["line end in a routine's name"] = (image => image.Routines[1] = image.Routines[1] with { Name = "p\n" }, BadName),
        ["escape in a variable's name"] = (Variable(total => total with { Name = "\e[2J" }), BadName),
        ["span missing"] = (image => image.Spans.RemoveAt(0), BadMap),
        ["negative span"] = (image => image.Spans[0] = (-1, 1), BadMap),
        ["endless span"] = (image => image.Spans[0] = (1, int.MaxValue), BadMap),
        ["no lines"] = (image => image.LineStarts.Clear(), BadMap),
        ["lines out of order"] = (image => image.LineStarts[2] = image.LineStarts[1], BadMap),
        ["no routines"] = (image => image.Routines.Clear(), NoMain),
        ["main elsewhere"] = (image => image.Routines[0] = image.Routines[0] with { Entry = 2 }, NoMain),
        ["main with a parameter"] = (image => image.Routines[0].Signature.Parameters.Add((new ForgedType(DataType.Integer, null), 0)), NoMain),
        ["entry past the end"] = (image => image.Routines[1] = image.Routines[1] with { Entry = 4 }, "the routine 'p' starts outside the code"),
        ["its own parent"] = (image => image.Routines[1] = image.Routines[1] with { Parent = 1 }, "at address 2, the routine 'p' must come after the routine that encloses it"),
        ["variable on a link"] = (Variable(total => total with { Offset = 2 }), BadVariable),
        ["variable past the frame"] = (Variable(total => total with { Offset = 6 }), BadVariable),
        ["array past the frame"] = (Variable(total => total with { Length = 4 }), BadVariable),
        ["negative length"] = (Variable(total => total with { Length = -1 }), BadVariable),
        ["more variables than cells"] = (image => image.Routines[0].Variables.AddRange(Enumerable.Repeat(image.Routines[0].Variables[0], 6)), BadVariable),
    };

    private static IEnumerable<string> Names => Forgeries.Keys;

    [Test]
    public void AnImageThatIsOnlyTakenApartAndPutTogetherIsUnchanged() => Assert.That(new ForgedImage(Image()).ToBytes(), Is.EqualTo(Image()));

    [TestCaseSource(nameof(Names))]
    public void AForgedImageIsRefusedWithTheRuleThatItBreaks(string name)
    {
        var image = new ForgedImage(Image());
        Forgeries[name].Forge(image);

        var refusal = Assert.Throws<Pl0LoadException>(() => Pl0Script.Load(image.ToBytes()));
        Assert.That((refusal.Problem, refusal.Message), Is.EqualTo((LoadProblem.Invalid, $"the image is invalid: {Forgeries[name].Message}")));
    }

    private static byte[] Image() => Pl0Compiler.Default.WithFunction("log", (long _) => { }).Assemble(Listing).ToScript().ToImage();

    private static Action<ForgedImage> Variable(Func<ForgedVariable, ForgedVariable> change) =>
        image => image.Routines[0].Variables[0] = change(image.Routines[0].Variables[0]);
}
