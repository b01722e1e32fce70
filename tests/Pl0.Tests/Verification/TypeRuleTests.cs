using System.Text;
using Pl0.Tests.Storage;
using Pl0.Tests.Support;

namespace Pl0.Tests.Verification;

/// <summary>The rules about types and dimensions, each broken by changing some bytes of an image.</summary>
public sealed class TypeRuleTests
{
    private const string Listing = """
        .type 0 Tier: enum
        .value Gold 5
        .type 1 Basket: object
        .constant rate
        .host 0 ask(string): integer request
        .var t: Tier at 3
        .var m[11 to 12, 21 to 23]: integer at 4
        INT 0 10
        RET
        """;

    private const string NoName = "a host's type needs a plain name of its own";
    private const string BadName = "a name is empty or holds a control character";
    private const string BadDimensions = "the dimensions of 'm' do not give its length";
    private const byte EnumKind = (byte)DataType.Enum, ObjectKind = (byte)DataType.Object;

    private static readonly byte[] One = BitConverter.GetBytes(1);

    private static readonly Dictionary<string, (byte[] Old, byte[] New, string Message)> Forgeries = new()
    {
        ["a type's name is no word"] = (Text("Basket"), Text("a; b"), NoName),
        ["a type has a built-in name"] = (Text("Basket"), Text("String"), NoName),
        ["two types share a name"] = (Text("Basket"), Text("Tier"), NoName),
        ["a type has no name"] = ([ObjectKind, .. Text("Basket")], [(byte)DataType.Char], NoName),
        ["a class has values"] =
            ([EnumKind, .. Text("Tier"), .. One], [ObjectKind, .. Text("Tier"), .. One], "the host's type 'Tier' is neither an enum nor a class"),
        ["a line end in a value's name"] = (Text("Gold"), Text("G\n"), BadName),
        ["a constant without a name"] = (Text("rate"), Text(""), BadName),
        ["a variable's type is not declared"] =
            ([.. Text("t"), EnumKind], [.. Text("t"), ObjectKind], "a type is not among the host's types that the program declares"),
        ["a host function takes an array"] = (
            [.. Text("ask"), .. One, (byte)DataType.String, 0], [.. Text("ask"), .. One, (byte)DataType.String, 2],
            "the host function 'ask' cannot have a reference parameter"),
        ["a dimension is too long"] = (Numbers(21, 23), Numbers(21, 24), BadDimensions),
        ["a dimension runs backward"] = (Numbers(11, 12, 21, 23), Numbers(12, 9, 23, 19), BadDimensions),
        ["a dimension wraps round"] = (Numbers(11, 12), Numbers(long.MaxValue, long.MinValue), BadDimensions),
        ["the product wraps round"] = (Numbers(11, 12, 21, 23), Numbers(long.MinValue, 2, 0, 1), BadDimensions),
    };

    private static IEnumerable<string> Names => Forgeries.Keys;

    [TestCaseSource(nameof(Names))]
    public void AForgedImageIsRefusedWithTheRuleThatItBreaks(string name)
    {
        var (old, replacement, message) = Forgeries[name];
        var image = BasketHost.Compiler.Assemble(Listing).ToScript().ToImage();
        var at = image.AsSpan().IndexOf(old);

        var refusal = Assert.Throws<Pl0LoadException>(
            () => Pl0Script.Load(StoredFile.Reseal([.. image[..at], .. replacement, .. image[(at + old.Length)..]])));

        Assert.That((refusal.Problem, refusal.Message), Is.EqualTo((LoadProblem.Invalid, $"the image is invalid: {message}")));
    }

    [TestCase(".var x[2]: integer at 3 parameter\nINT 0 5\nRET")]
    [TestCase(".routine 1 p() at 2 in 0\n.var x: integer at 3 result\nINT 0 3\nRET\nINT 0 4\nRET")]
    public void OnlyASingleGlobalHasARole(string listing) => Assert.That(
        BasketHost.Compiler.Assemble(listing).Diagnostics.Single().Message, Is.EqualTo("'x' cannot be the host's parameter or result: it is no single global"));

    private static byte[] Text(string text) => [.. BitConverter.GetBytes(text.Length), .. Encoding.Unicode.GetBytes(text)];

    private static byte[] Numbers(params long[] numbers) => [.. numbers.SelectMany(BitConverter.GetBytes)];
}
