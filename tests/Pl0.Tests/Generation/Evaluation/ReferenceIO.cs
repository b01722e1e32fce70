using System.Globalization;
using System.Text;
using Pl0.Tests.Generation.Model;

namespace Pl0.Tests.Generation.Evaluation;

/// <summary>Collects what an evaluation writes, and makes up the text of what it reads.</summary>
internal sealed class ReferenceIO(ProgramModel model)
{
    private static readonly string[] Separators = [" ", "\n", " ", "  \r\n", "\t "];

    private readonly StringBuilder _output = new();
    private readonly StringBuilder _input = new();
    private bool _afterNumber;

    public int Reads { get; private set; }

    public string Input => model.Options.IsTyped ? _input.ToString() : _input.ToString().TrimEnd();

    public string Output => _output.ToString();

    public static string Format(object value) => value switch
    {
        bool truth => truth ? "true" : "false",
        double real => real.ToString("F6", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };

    public object Read(DataType type)
    {
        if (Reads == model.Input.Count)
        {
            // Any text is good as a string or a char.
            if (model.Input.Garbage is null || type is DataType.String or DataType.Char)
                throw new StopException(FaultKind.EndOfInput);
            _input.Append(model.Input.Garbage);
            throw new StopException(FaultKind.InvalidInput);
        }

        object value = model.Input.ValueAt(Reads++, type);
        string separator = value is string ? "\n" : model.Options.IsTyped ? Separators[Reads % Separators.Length] : " ";
        _input.Append(Format(value)).Append(separator);
        return value;
    }

    public void Write(object value)
    {
        // DOS has other characters, and gives controls a meaning.
        if (model.Options.Is16Bit && value is < ' ' or > '~')
            throw new StopException(null);

        bool isNumber = value is not (string or char);
        _output.Append(_afterNumber && isNumber ? " " : "").Append(Format(value));
        _afterNumber = isNumber;
    }

    public void EndLine()
    {
        _output.Append('\n');
        _afterNumber = false;
    }
}
