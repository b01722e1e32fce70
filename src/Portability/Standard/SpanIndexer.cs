using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Pl0;

/// <summary>What <c>RedirectSpanIndexer.targets</c> puts in place of a read-only span's own indexer.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class SpanIndexer
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(ref ReadOnlySpan<T> span, int index)
    {
        if ((uint)index >= (uint)span.Length)
            throw new IndexOutOfRangeException();
        return ref Unsafe.Add(ref MemoryMarshal.GetReference(span), index);
    }
}
