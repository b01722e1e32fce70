using Pl0.Machine;

namespace Pl0.CodeGen;

/// <summary>The cells of one routine's frame: three links, its variables, and then hidden cells for <c>for</c> bounds and <c>switch</c> values.</summary>
internal sealed class FrameLayout
{
    private long _variablesEnd = Frame.FirstVariable;
    private int _hiddenInUse;
    private int _mostHidden;

    public bool IsTooLarge => _variablesEnd + _mostHidden > Frame.MaxSize;

    public int Size => (int)Math.Min(_variablesEnd + _mostHidden, Frame.MaxSize);

    /// <summary>Gives the offset of a new variable.</summary>
    public int Allocate(int cells)
    {
        int offset = (int)Math.Min(_variablesEnd, Frame.MaxSize);
        _variablesEnd += cells;
        return offset;
    }

    /// <summary>Gives the number of a hidden cell that is free until <see cref="ReleaseHidden"/>.</summary>
    public int TakeHidden()
    {
        _mostHidden = Math.Max(_mostHidden, _hiddenInUse + 1);
        return _hiddenInUse++;
    }

    public void ReleaseHidden() => _hiddenInUse--;

    /// <summary>Where a hidden cell lies, which is known only when every variable has been allocated.</summary>
    public int OffsetOfHidden(int number) => (int)_variablesEnd + number;
}
