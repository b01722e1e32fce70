namespace Pl0.Machine;

/// <summary>The families that operators fall into.</summary>
internal static class OperatorFacts
{
    /// <summary>Whether it only replaces operands with a result, as all do but the return and IO.</summary>
    public static bool Computes(this Operator @operator) =>
        @operator is not (Operator.Return or (>= Operator.Write and <= Operator.Read) or (>= Operator.WriteReal and <= Operator.ReadBoolean));

    public static bool IsUnary(this Operator @operator) => InstructionSet.Operators[(int)@operator].Pops == 1;

    public static bool ComparesIntegers(this Operator @operator) => @operator is >= Operator.Equal and <= Operator.LessOrEqual;

    /// <summary>Whether it gives 1 for true and 0 for false.</summary>
    public static bool IsTest(this Operator @operator) =>
        @operator.ComparesIntegers() || @operator is Operator.Odd or (>= Operator.EqualReal and <= Operator.LessOrEqualReal);

    /// <summary>Whether it adds, subtracts, multiplies or divides reals, and so faults if its result is not finite.</summary>
    public static bool IsRealArithmetic(this Operator @operator) => @operator is >= Operator.AddReal and <= Operator.DivideReal;

    public static bool TakesReals(this Operator @operator) =>
        @operator is (>= Operator.NegateReal and <= Operator.LessOrEqualReal) or Operator.ToInteger;

    public static bool GivesReal(this Operator @operator) =>
        @operator is (>= Operator.NegateReal and <= Operator.DivideReal) or Operator.ToReal or Operator.ToExactReal;

    /// <summary>The comparison of integers that holds exactly when this one does not.</summary>
    public static Operator Negated(this Operator relation) => relation switch
    {
        Operator.Equal => Operator.NotEqual,
        Operator.NotEqual => Operator.Equal,
        Operator.Less => Operator.GreaterOrEqual,
        Operator.GreaterOrEqual => Operator.Less,
        Operator.Greater => Operator.LessOrEqual,
        _ => Operator.Greater,
    };

    /// <summary>The operator that gives the same result when the operands change places; null if there is none.</summary>
    public static Operator? Mirrored(this Operator @operator) => @operator switch
    {
        Operator.Add or Operator.Multiply or Operator.Equal or Operator.NotEqual => @operator,
        Operator.Less => Operator.Greater,
        Operator.Greater => Operator.Less,
        Operator.LessOrEqual => Operator.GreaterOrEqual,
        Operator.GreaterOrEqual => Operator.LessOrEqual,
        Operator.GreaterReal => Operator.LessReal,
        Operator.GreaterOrEqualReal => Operator.LessOrEqualReal,
        _ => null,
    };
}
