namespace Pl0.Machine;

/// <summary>The first values that a host gave to globals: one entry for each, however often it is set.</summary>
internal struct InitialValues
{
    private Entry? _first;

    public void Set(Variable scalar, long cell) => EntryOf(scalar).Cell = cell;

    public void Set(Variable array, long[] cells) => EntryOf(array).Elements = cells;

    public readonly bool Has(Variable global) => Find(global) is not null;

    public readonly void ApplyTo(Span<long> mainFrame)
    {
        for (Entry? entry = _first; entry is not null; entry = entry.Next)
        {
            if (entry.Elements is null)
                mainFrame[entry.Offset] = entry.Cell;
            else
                entry.Elements.CopyTo(mainFrame[entry.Offset..]);
        }
    }

    // A run sets a few globals, and a linked list is the least to allocate for a few.
    private Entry EntryOf(Variable global) => Find(global) ?? (_first = new Entry(global.Offset, _first));

    private readonly Entry? Find(Variable global)
    {
        Entry? entry = _first;
        while (entry is not null && entry.Offset != global.Offset)
            entry = entry.Next;
        return entry;
    }

    private sealed class Entry(int offset, Entry? next)
    {
        public int Offset { get; } = offset;

        public Entry? Next { get; } = next;

        public long Cell { get; set; }

        public long[]? Elements { get; set; }
    }
}
