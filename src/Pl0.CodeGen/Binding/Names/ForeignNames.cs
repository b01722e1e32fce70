namespace Pl0.CodeGen;

/// <summary>What C#, JavaScript, Python and Pascal call the things that PL/0 has under another name.</summary>
/// <remarks>These are asked only about a name that means nothing, and match in any case.</remarks>
internal static class ForeignNames
{
    public static bool IsNil(string name) => name.ToLowerInvariant() is "null" or "none" or "undefined";

    /// <summary>The built-in function for a function, a method or a property. Its arguments may differ.</summary>
    public static BuiltInFunction? FunctionFor(string name) => BuiltInFunctions.Find(name.ToLowerInvariant() switch
    {
        "len" or "count" or "size" => "length",
        "str" or "tostring" or "tofixed" or "inttostr" or "floattostr" => "string",
        "int" or "trunc" or "ord" or "parseint" or "strtoint" => "integer",
        "float" or "parsefloat" or "strtofloat" => "real",
        "chr" => "char",
        "ceiling" => "ceil",
        "copy" or "substr" or "slice" => "substring",
        "pos" or "find" => "indexOf",
        "includes" => "contains",
        "toupper" or "touppercase" or "uppercase" or "upcase" => "upper",
        "tolower" or "tolowercase" or "lowercase" => "lower",
        "strip" => "trim",
        _ => name,
    });

    public static TypeSymbol? TypeFor(string name) => name.ToLowerInvariant() switch
    {
        "int" or "long" or "longint" or "int64" => TypeSymbol.Integer,
        "double" or "float" or "single" => TypeSymbol.Real,
        "currency" => TypeSymbol.Decimal,
        "bool" => TypeSymbol.Boolean,
        "str" => TypeSymbol.String,
        _ => null,
    };

    /// <summary>What to write in place of an undeclared name, if it is another language's.</summary>
    public static string? AdviceOn(string name, NameUse use, RoutineSymbol user) => (name.ToLowerInvariant(), use) switch
    {
        ("inc" or "dec", NameUse.Callee) => "to count up or down, write 'i++' or 'i--'",
        ("range", NameUse.Callee) => "to count, write 'for i := 0 to n - 1 do'",
        ("math", NameUse.Value) => "built-in functions stand alone, as in 'round(x, 2)'",
        ("console", NameUse.Value) => "for input and output, write 'read(x)' and 'write(x)'",
        ("result", NameUse.Target) when user.Type != TypeSymbol.None => "a function gives its result with 'return'",
        (_, NameUse.Callee) when FunctionFor(name) is { } function => $"the nearest that PL/0 has is {function.Name}(…)",
        _ => null,
    };
}
