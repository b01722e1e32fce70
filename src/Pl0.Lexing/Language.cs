namespace Pl0;

/// <summary>A source language.</summary>
public enum Language
{
    /// <summary>Wirth's PL/0, with the extensions that courses teach.</summary>
    Pl0 = 0,

    /// <summary>SW: braces, integers, floats and bools.</summary>
    Sw = 1,

    /// <summary>Crenshaw's TINY.</summary>
    Tiny = 2,
}
