namespace Pl0.Machine;

/// <summary>The argument of <c>OPR</c>. Numbers up to 16 are the textbook's. Images store them, so they never change.</summary>
internal enum Operator
{
    /// <summary>Leaves a routine that has no result, and drops its arguments.</summary>
    Return = 0,
    Negate = 1,
    Add = 2,
    Subtract = 3,
    Multiply = 4,
    Divide = 5,
    Odd = 6,
    Remainder = 7,
    Equal = 8,
    NotEqual = 9,
    Less = 10,
    GreaterOrEqual = 11,
    Greater = 12,
    LessOrEqual = 13,
    Write = 14,
    EndLine = 15,
    Read = 16,

    BitAnd = 17,
    BitOr = 18,
    BitXor = 19,
    BitNot = 20,

    NegateReal = 21,
    AddReal = 22,
    SubtractReal = 23,
    MultiplyReal = 24,
    DivideReal = 25,
    EqualReal = 26,
    NotEqualReal = 27,
    LessReal = 28,
    GreaterOrEqualReal = 29,
    GreaterReal = 30,
    LessOrEqualReal = 31,

    /// <summary>The real nearest to an integer.</summary>
    ToReal = 32,

    /// <summary>The real equal to an integer; a fault if there is none.</summary>
    ToExactReal = 33,

    /// <summary>Truncates a real; a fault if the result does not fit.</summary>
    ToInteger = 34,

    WriteReal = 35,
    WriteBoolean = 36,
    ReadReal = 37,
    ReadBoolean = 38,
}
