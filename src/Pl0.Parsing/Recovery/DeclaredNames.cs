using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>What a name has been declared as.</summary>
[Flags]
internal enum Declared : byte
{
    No = 0,
    AsData = 1,
    AsRoutine = 2,
}

/// <summary>The names declared so far, in any scope. They settle what a word is where its place does not.</summary>
internal sealed class DeclaredNames(NameTable words)
{
    private Declared[] _byFoldedName = [];

    public void Add(in Lexeme word, Declared how)
    {
        int name = words.Folded(word.Value);
        if (name >= _byFoldedName.Length)
            Array.Resize(ref _byFoldedName, (2 * name) + 32);
        _byFoldedName[name] |= how;
    }

    public bool IsDeclared(in Lexeme word) => Find(word) != Declared.No;

    public bool IsRoutine(in Lexeme word) => (Find(word) & Declared.AsRoutine) != 0;

    /// <summary>By folded name, whether it is declared.</summary>
    public bool[] ToFlags() => Array.ConvertAll(_byFoldedName, static how => how != Declared.No);

    private Declared Find(in Lexeme word) =>
        word.IsWord && words.Folded(word.Value) is var name && name < _byFoldedName.Length
            ? _byFoldedName[name]
            : Declared.No;
}
