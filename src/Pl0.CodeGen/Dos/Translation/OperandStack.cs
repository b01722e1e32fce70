using static Pl0.CodeGen.Dos.Operand;

namespace Pl0.CodeGen.Dos;

/// <summary>A p-code operand for which no code has been written yet.</summary>
internal abstract record Deferred;

internal sealed record DeferredNumber(long Value) : Deferred;

internal sealed record DeferredValue(Cell Cell) : Deferred;

internal sealed record DeferredAddress(Cell Cell) : Deferred;

/// <summary>The second word of an array parameter.</summary>
internal sealed record DeferredLength(Cell Parameter) : Deferred;

/// <summary>A cell of the frame that lies some static links up.</summary>
internal sealed record Cell(FrameMap Frame, int Level, int Offset);

/// <summary>
/// The p-code operand stack while it is translated. From the bottom up it has operands on the 8086's stack, then at
/// most one in AX, then deferred ones. Deferring is what turns <c>LOD; LIT; ADD</c> into <c>mov ax, [x]; add ax, 1</c>.
/// A deferred value must be spilled before anything can change its cell: before a store and a call.
/// </summary>
internal sealed class OperandStack(NasmWriter code)
{
    /// <summary>Keeps the code that one p-code instruction can give small.</summary>
    private const int MostDeferred = 8;

    private readonly List<Deferred> _deferred = [];
    private bool _usesAx;

    public Deferred? DeferredTop => _deferred.Count > 0 ? _deferred[^1] : null;

    public void Push(Deferred operand)
    {
        if (_deferred.Count == MostDeferred)
            Spill();
        _deferred.Add(operand);
    }

    /// <summary>Notes that the code has left a result in AX. All below it has been spilled.</summary>
    public void PushAx() => _usesAx = true;

    /// <summary>Pops the top if it is deferred.</summary>
    public Deferred? TakeDeferred()
    {
        Deferred? top = DeferredTop;
        if (top is not null)
            _deferred.RemoveAt(_deferred.Count - 1);
        return top;
    }

    /// <summary>Pops the top into a register, and spills the rest.</summary>
    public void PopInto(Operand register)
    {
        if (TakeDeferred() is { } top)
        {
            Spill();
            Load(register, top);
        }
        else if (!_usesAx)
        {
            code.Emit("pop", register);
        }
        else if (register != Ax)
        {
            code.Emit("mov", register, Ax);
        }

        _usesAx = false;
    }

    /// <summary>
    /// Pops two values and spills the rest. The left one is then in AX, and the right one is returned.
    /// </summary>
    public Operand PopPair(bool mayBeSwapped)
    {
        if (TakeDeferred() is { } right)
        {
            PopInto(Ax);
            return Resolve(right);
        }

        bool swaps = mayBeSwapped && _usesAx;
        PopInto(swaps ? Ax : Cx);
        PopInto(swaps ? Cx : Ax);
        return Cx;
    }

    /// <summary>Pops a value as something that <c>mov</c> can store in memory, and spills the rest.</summary>
    public Operand PopStorable()
    {
        if (DeferredTop is not DeferredNumber)
        {
            PopInto(Ax);
            return Ax;
        }

        Operand number = Resolve(TakeDeferred()!);
        Spill();
        return number;
    }

    public void Drop()
    {
        if (TakeDeferred() is null)
            PopInto(Ax);
    }

    /// <summary>
    /// Puts every operand on the 8086's stack, which is where a callee and a jump's target expect them.
    /// </summary>
    public void Spill()
    {
        if (_usesAx)
            code.Emit("push", Ax);
        _usesAx = false;

        foreach (Deferred operand in _deferred)
        {
            if (operand is DeferredValue or DeferredLength)
            {
                code.Emit("push", Resolve(operand));
            }
            else
            {
                // An 8086 cannot push a constant.
                Load(Ax, operand);
                code.Emit("push", Ax);
            }
        }

        _deferred.Clear();
    }

    /// <summary>A cell as a memory operand, good until BX changes.</summary>
    public Operand Reach(Cell cell) => cell.Frame.CellAt(cell.Offset, cell.Frame.IsMain ? Bp : FollowLinks(cell.Level));

    /// <summary>A cell's address as a constant, or else in a register.</summary>
    public Operand AddressIn(Operand register, Cell cell)
    {
        if (cell.Frame.IsMain)
            return cell.Frame.AddressOfGlobal(cell.Offset);

        code.Emit("lea", register, Reach(cell));
        return register;
    }

    /// <summary>Gives the register that points to the frame some static links up.</summary>
    public Operand FollowLinks(int level)
    {
        Operand frame = Bp;
        for (int i = 0; i < level; i++, frame = Bx)
            code.Emit("mov", Bx, At(frame, FrameMap.StaticLinkDisplacement) with { Meaning = "one static link up" });
        return frame;
    }

    private void Load(Operand register, Deferred operand)
    {
        Operand source = operand is DeferredAddress address ? AddressIn(register, address.Cell) : Resolve(operand);
        if (source != register)
            code.Emit("mov", register, source);
    }

    private Operand Resolve(Deferred value) => value switch
    {
        DeferredNumber number => Number(number.Value),
        DeferredLength { Parameter: var cell } => cell.Frame.LengthAt(cell.Offset, FollowLinks(cell.Level)),
        _ => Reach(((DeferredValue)value).Cell),
    };
}
