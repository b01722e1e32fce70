using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace Pl0.Lexing;

/// <summary>
/// Numbers each distinct word of a program, from 1, so that later stages compare numbers and index arrays in place of
/// hashing text.
/// </summary>
internal sealed class NameTable(SpellingTable spellings, bool foldsOnlyAscii)
{
    /// <summary>The number of no word.</summary>
    public const int None = 0;

    // Differs in every process, so that no source can be written to make its names collide.
    private static readonly ulong Seed = (ulong)Random.Shared.NextInt64();

    private Entry[] _entries = new Entry[32];
    private int[] _buckets = new int[64];

    /// <summary>One more than the highest number given so far.</summary>
    public int Count { get; private set; } = 1;

    public string TextOf(int name) => _entries[name].Text;

    public TokenKind KindOf(int name) => (TokenKind)_entries[name].Kind;

    /// <summary>The contextual keyword that a word can be, or <see cref="TokenKind.Name"/>.</summary>
    public TokenKind ContextualKindOf(int name) => (TokenKind)_entries[name].Contextual;

    /// <summary>
    /// The number shared by all words that differ from this one only in case; its own, in a language where case
    /// matters.
    /// </summary>
    public int Folded(int name) => _entries[name].Folded;

    public int Intern(ReadOnlySpan<char> word)
    {
        int hash = Hash(word), name = Find(word, hash);
        return name != None ? name : Add(word, hash);
    }

    /// <summary>The number of a word, or <see cref="None"/> if it has none yet.</summary>
    public int Find(ReadOnlySpan<char> word) => Find(word, Hash(word));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(ReadOnlySpan<char> word, int hash)
    {
        Entry[] entries = _entries;
        for (int name = _buckets[hash & (_buckets.Length - 1)]; name != None; name = entries[name].Next)
        {
            if (entries[name].Hash == hash && word.SequenceEqual(entries[name].Text))
                return name;
        }

        return None;
    }

    // Kept out of line, so that looking up a known word stays short.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Add(ReadOnlySpan<char> word, int hash)
    {
        if (spellings.FindKeyword(word) is { } keyword)
            return Append(keyword.Text, hash, folded: Count, keyword.Kind, keyword.Contextual);

        string text = word.ToString(), lower = Fold(text);
        if (lower == text)
            return Append(text, hash, folded: Count, TokenKind.Name, TokenKind.Name);

        int folded = Intern(lower);
        return Append(text, hash, folded, KindOf(folded), ContextualKindOf(folded));
    }

    private int Append(string text, int hash, int folded, TokenKind kind, TokenKind contextual)
    {
        if (Count == _entries.Length)
            Grow();

        _entries[Count] = new Entry
        {
            Text = text,
            Hash = hash,
            Folded = folded,
            Kind = (byte)kind,
            Contextual = (byte)contextual,
        };
        Link(Count);
        return Count++;
    }

    // Most words have only small letters. The case of a letter is unknown where its code page is.
    private string Fold(string text) =>
        !spellings.IgnoresCase || !text.ContainsAnyExceptInRange('a', 'z') || (foldsOnlyAscii && !Ascii.IsValid(text))
            ? text
            : CaseMap.Lower(text);

    private void Grow()
    {
        Array.Resize(ref _entries, _entries.Length * 2);
        _buckets = new int[_entries.Length * 2];
        for (int name = 1; name < Count; name++)
            Link(name);
    }

    private void Link(int name)
    {
        ref int bucket = ref _buckets[_entries[name].Hash & (_buckets.Length - 1)];
        _entries[name].Next = bucket;
        bucket = name;
    }

    private static int Hash(ReadOnlySpan<char> word)
    {
        ulong hash = Seed;
        foreach (char c in word)
            hash = BitOperations.RotateLeft((hash ^ c) * 0x9E3779B97F4A7C15, 26);
        return (int)hash;
    }

    private struct Entry
    {
        public string Text;
        public int Hash;
        public int Next;
        public int Folded;
        public byte Kind;
        public byte Contextual;
    }
}
