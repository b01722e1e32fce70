namespace Pl0.Machine;

/// <summary>Decides what code a unit holds, and which calls it inlines.</summary>
internal sealed class UnitBuilder
{
    // Sizes are in p-code instructions. The JIT stops optimising a method that is much larger than these allow, and takes long over it.
    private const int LargestUnit = 1000;
    private const int LargestInlinedRoutine = 150;
    private const int LargestUnrolledRoutine = 50;
    private const int InliningBudget = 450;
    private const int LargestInlinedFrame = 64;
    private const int DeepestInlining = 4;
    private const int DeepestStack = 48;
    private const double PassesOfALoop = 8;

    private readonly VerifiedProgram _program;
    private readonly Lowerer _lowerer;
    private readonly Unit _unit;
    private readonly Dictionary<(UnitFrame Frame, int Address), Block> _blocks = [];
    private int _inlined;

    private UnitBuilder(VerifiedProgram program, int entry)
    {
        RoutineLayout routine = program.OwnerOf(entry);
        (_program, _lowerer, _unit) = (program, new Lowerer(program), new Unit(entry, new UnitFrame(routine, OuterFrame(routine.Parent))));
    }

    /// <summary>The unit at an entry; null if its operand stack gets so deep that the code for its stops would dwarf the rest.</summary>
    public static Unit? Build(VerifiedProgram program, int entry)
    {
        RoutineLayout routine = program.OwnerOf(entry);
        int end = program.NextEntry(Math.Min(routine.End, entry + LargestUnit) - 1);
        bool isTooDeep = routine.ParameterCount > DeepestStack || Enumerable.Range(entry, end - entry).Any(address => program.DepthAt(address) > DeepestStack);
        return isTooDeep ? null : new UnitBuilder(program, entry).Build(Math.Min(end, routine.End));
    }

    private Unit Build(int end)
    {
        AddCode(_unit.Root, _unit.Entry, end, frequency: 1);

        // What is jumped to and was not added lies outside the unit.
        foreach (Block exit in _blocks.Values.Where(block => block.Nodes.Count == 0))
            Place(exit);
        return _unit;
    }

    private static UnitFrame? OuterFrame(RoutineLayout? routine) =>
        routine is null ? null : new UnitFrame(routine, OuterFrame(routine.Parent)) { IsOuter = true };

    private void AddCode(UnitFrame frame, int start, int end, double frequency)
    {
        (int Head, int Tail)[] loops = FindLoops(start, end);
        for (int entry = start; entry < end; entry = _program.NextEntry(entry))
        {
            if (_program.OwnerOf(entry) != frame.Routine)
                continue;

            Block block = Place(BlockAt(frame, entry));
            _unit.Size += _program.NextEntry(entry) - entry;
            foreach (Op op in _lowerer.LowerBlock(entry).ToArray())
            {
                int loopDepth = loops.Count(loop => loop.Head <= op.Site.Address && op.Site.Address <= loop.Tail);
                var node = new Node(op, frame, frequency * Math.Pow(PassesOfALoop, Math.Min(loopDepth, 8)));
                block.Nodes.Add(node);
                if (op.Kind is OpKind.Jump or OpKind.JumpUnless)
                    node.Destination = BlockAt(frame, op.Destination);
                else if (op.Kind == OpKind.Return && frame.Call is { } call)
                    node.Destination = BlockAt(call.Frame, call.Op.Site.Address + 1);
                else if (op.Kind == OpKind.Call && TryInline(node))
                    break;
            }
        }
    }

    private bool TryInline(Node call)
    {
        RoutineLayout callee = _program.CalleeOf(call.Op.Site.Address);
        int size = callee.End - callee.Body;
        RoutineLayout[] callers = [.. call.Frame.SelfAndCallers.Select(frame => frame.Routine)];

        // The main block runs once, so only its loops are worth it. A recursive routine is unrolled once, or further if it is tiny.
        int mostCopies = size <= LargestUnrolledRoutine ? DeepestInlining : 2;
        bool isWorthIt = (call.Frequency > 1 || _unit.Root.Routine.Parent is not null) && callers.Count(caller => caller == callee) < mostCopies;
        if (!isWorthIt || size > LargestInlinedRoutine || _inlined + size > InliningBudget || callee.FrameSize > LargestInlinedFrame || callers.Length > DeepestInlining)
            return false;

        var inlined = new UnitFrame(callee, call.Frame.Ancestor(call.Op.Level))
        {
            Call = call,
            Offset = call.Frame.Offset + call.Op.Slot + callee.ParameterCount,
        };
        _inlined += size;
        _unit.InlinedExtent = Math.Max(_unit.InlinedExtent, inlined.Offset + callee.Extent);
        call.Destination = BlockAt(inlined, callee.Body);
        AddCode(inlined, callee.Body, callee.End, call.Frequency);
        return true;
    }

    private (int Head, int Tail)[] FindLoops(int start, int end) =>
    [
        .. Enumerable.Range(start, end - start)
            .Where(address => _program.Code[address] is { Operation: Operation.Jump or Operation.JumpIfZero } jump && jump.Argument >= start && jump.Argument <= address)
            .GroupBy(address => (int)_program.Code[address].Argument, (head, tails) => (head, tails.Max())),
    ];

    private Block BlockAt(UnitFrame frame, int address) =>
        _blocks.TryGetValue((frame, address), out Block? block) ? block : _blocks[(frame, address)] = new Block(frame, address);

    private Block Place(Block block)
    {
        block.Index = _unit.Blocks.Count;
        _unit.Blocks.Add(block);
        return block;
    }
}
