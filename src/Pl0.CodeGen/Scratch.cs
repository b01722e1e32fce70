using System.Buffers;

namespace Pl0.CodeGen;

/// <summary>
/// Lends the arrays that a stage needs only while it runs. They hold what their last user left in them.
/// </summary>
internal static class Scratch
{
    // The pool would hold on to a huge array.
    private const int LargestPooled = 1 << 21;

    public static T[] Borrow<T>(int length) =>
        length <= LargestPooled ? ArrayPool<T>.Shared.Rent(length) : GC.AllocateUninitializedArray<T>(length);

    public static void Return<T>(T[] borrowed)
    {
        if (borrowed.Length <= LargestPooled)
            ArrayPool<T>.Shared.Return(borrowed);
    }
}
