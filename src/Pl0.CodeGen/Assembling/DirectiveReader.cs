using Pl0.Machine;

namespace Pl0.CodeGen.Assembling;

/// <summary>Reads the lines that start with a point.</summary>
internal sealed class DirectiveReader
{
    private readonly Dictionary<string, int> _nextNumbers = [];

    public List<string> Strings { get; } = [];

    public List<double> Reals { get; } = [];

    public List<(HostImport Import, CodeSpan Span)> Imports { get; } = [];

    public List<ListedRoutine> Routines { get; } = [new(Routine.MainName, Signature.Empty, Parent: -1)];

    public void ReadLine(LineScanner line)
    {
        Word directive = line.Next();
        switch (directive.Text.ToString().ToLowerInvariant())
        {
            case ".string":
                ReadNumber(line, ".string", first: 0);
                Strings.Add(line.QuotedText());
                break;
            case ".real":
                ReadNumber(line, ".real", first: 0);
                Reals.Add(line.Real());
                break;
            case ".host":
                ReadNumber(line, ".host", first: 0);
                CodeSpan name = line.Peek().Span;
                Imports.Add((new HostImport(line.Name(), ReadSignature(line, allowsReferences: false)), name));
                break;
            case ".routine":
                Routines.Add(ReadRoutine(line));
                break;
            case ".var":
                Routines[^1].Variables.Add(ReadVariable(line));
                break;
            default:
                throw ListingMistake.UnknownDirective(directive);
        }

        line.ExpectEnd();
    }

    // After a wrong number the count goes on from there, so that one lost line is one mistake.
    private int ReadNumber(LineScanner line, string directive, int first)
    {
        int expected = _nextNumbers.GetValueOrDefault(directive, first);
        _nextNumbers[directive] = expected + 1;
        Word word = line.Peek();
        int number = (int)line.Integer("a number", 0, int.MaxValue - 1);
        _nextNumbers[directive] = number + 1;
        return number == expected ? number : throw ListingMistake.NumberOutOfSequence(word, directive, expected);
    }

    // ".routine" number name signature "at" (address | label) "in" number
    private ListedRoutine ReadRoutine(LineScanner line)
    {
        int number = ReadNumber(line, ".routine", first: 1);
        string name = line.Name();
        Signature signature = ReadSignature(line, allowsReferences: true);
        line.Expect("at");
        Word entry = line.Peek();
        int address = 0;
        if (entry.IsName)
            line.Next();
        else
            address = (int)line.Integer("an address or a label", 0, int.MaxValue);
        line.Expect("in");
        int parent = (int)line.Integer("the number of the enclosing routine", 0, number - 1);
        return new ListedRoutine(name, signature, parent) { Entry = address, WrittenEntry = entry };
    }

    // ".var" name ["[" length "]"] ":" type ["as" "real"] "at" offset
    private static Variable ReadVariable(LineScanner line)
    {
        string name = line.Name();
        int length = 0;
        if (line.Accept("["))
        {
            length = (int)line.Integer("an array's length", 1, Frame.MaxSize);
            line.Expect("]");
        }

        line.Expect(":");
        DataType type = ReadType(line);
        bool isHeldAsReal = line.Accept("as");
        if (isHeldAsReal)
            line.Expect(Signature.NameOf(DataType.Real));
        line.Expect("at");
        int offset = (int)line.Integer("an offset", -Frame.MaxSize, Frame.MaxSize);
        return new Variable(name, type, offset, length, isHeldAsReal);
    }

    // signature = "(" [["var"] type {"," ["var"] type}] ")" [":" type]
    private static Signature ReadSignature(LineScanner line, bool allowsReferences)
    {
        var parameters = new List<Parameter>();
        line.Expect("(");
        if (!line.Accept(")"))
        {
            do
            {
                bool isReference = allowsReferences && line.Accept("var");
                parameters.Add(new Parameter(ReadType(line), isReference));
            }
            while (line.Accept(","));
            line.Expect(")");
        }

        return new Signature([.. parameters], line.Accept(":") ? ReadType(line) : null);
    }

    private static DataType ReadType(LineScanner line)
    {
        foreach (DataType type in Enum.GetValues<DataType>())
        {
            if (line.Accept(Signature.NameOf(type)))
                return type;
        }

        throw ListingMistake.Expected("a type (integer, real or bool)", line.Peek());
    }
}
