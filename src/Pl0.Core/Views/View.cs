namespace Pl0;

/// <summary>
/// A stage of the compiler as text. Every view is the same on every OS and culture, ends its lines with <c>\n</c>, and
/// holds no path.
/// </summary>
public enum View
{
    /// <summary>A token a line: its place, its kind and its text.</summary>
    Tokens = 0,

    /// <summary>The syntax tree, indented.</summary>
    Tree = 1,

    /// <summary>The syntax tree in the DOT language of Graphviz.</summary>
    TreeGraph = 2,

    /// <summary>Each scope's names, with their kind, type, value, level, address and size.</summary>
    Symbols = 3,

    /// <summary>
    /// The p-code listing: <c>address OPERATION level argument</c> a line. The assembler reads it back.
    /// </summary>
    Code = 4,

    /// <summary>
    /// The listing with the source lines, and what each instruction names, as comments. The assembler reads it back.
    /// </summary>
    CodeWithSource = 5,

    /// <summary>The listing with labels for addresses and names for operators. The assembler reads it back.</summary>
    Labels = 6,

    /// <summary>The address, the operation's number, the level and the argument of each instruction.</summary>
    Numeric = 7,
}
