namespace Pl0;

/// <summary>The type of a script's value.</summary>
public enum DataType
{
    /// <summary>A signed 64-bit integer: <see cref="long"/>.</summary>
    Integer = 0,

    /// <summary>A finite IEEE 754 double: <see cref="double"/>.</summary>
    Real = 1,

    /// <summary>True or false: <see cref="bool"/>. A cell holds it as 1 or 0.</summary>
    Boolean = 2,
}
