namespace Pl0.Tests.Generation;

/// <summary>What kind of program to generate.</summary>
internal sealed record GeneratorOptions(Language Language)
{
    /// <summary>For the 8086: no reals, every constant, input and computed value fits in 16 bits, and few programs fault.</summary>
    public bool Is16Bit { get; init; }

    /// <summary>Whether PL/0 and SW programs call the functions of <see cref="GeneratedHost"/>.</summary>
    public bool CallsHost { get; init; }

    /// <summary>
    /// Whether PL/0 programs use its types, array shapes, further statements and built-in functions.
    /// With <see cref="Is16Bit"/> the types are integer, boolean and char, and only printable ASCII is written.
    /// </summary>
    public bool IsTyped { get; init; }

    /// <summary>
    /// Whether PL/0 programs wait for <see cref="GeneratedHost"/>, which calls and begins their routines meanwhile.
    /// </summary>
    public bool HasRequests { get; init; }

    /// <summary>Makes short programs that all fault by just one, with a computed index or an overflow: a check that is wrongly dropped shows there.</summary>
    public bool JustFaults { get; init; }

    /// <summary>About the most loop passes and calls that a program makes. A typical one makes a quarter as many.</summary>
    public int Work { get; init; } = 3000;

    public bool HasReals => (Language == Language.Sw || IsTyped) && !Is16Bit;

    /// <summary>The types of a typed program.</summary>
    public DataType[] Types => Is16Bit
        ? [DataType.Integer, DataType.Boolean, DataType.Char]
        : [DataType.Integer, DataType.Boolean, DataType.Char, DataType.Real, DataType.Decimal, DataType.String];

    public long MaxInteger => Is16Bit ? short.MaxValue : long.MaxValue;

    public long MinInteger => -MaxInteger - 1;
}
