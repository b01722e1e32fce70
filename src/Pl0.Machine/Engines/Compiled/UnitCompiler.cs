using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;

namespace Pl0.Machine;

/// <summary>A unit as a .NET method. The method is collected when nothing refers to this any more.</summary>
/// <param name="Routine">The routine that it runs in.</param>
/// <param name="InlinedExtent">See <see cref="Unit.InlinedExtent"/>.</param>
/// <param name="MakesCalls">Whether it calls other units, and so can deepen the native stack without end.</param>
/// <param name="Method">What other units call.</param>
internal sealed record CompiledUnit(RoutineLayout Routine, int InlinedExtent, bool MakesCalls, DynamicMethod Method)
{
    /// <summary>The machine code, once the JIT has made it; one of <see cref="NativeCalls.DelegateType"/>.</summary>
    public Delegate? Code { get; set; }
}

/// <summary>Takes the unit at an entry, and the routines that it calls, from p-code to machine code. One thread uses it at a time.</summary>
[RequiresDynamicCode("It emits IL.")]
internal sealed class UnitCompiler(VerifiedProgram program, StopTable stops)
{
    // The p-code instructions of one batch. Callees beyond this are compiled when they get hot themselves, and are called by way of a stop.
    private const int LargestBatch = 10_000;

    private readonly EffectAnalysis _analysis = new(program);
    private readonly Dictionary<int, CompiledUnit> _units = [];

    /// <summary>Gives the units that are new, by their entries, and their size in p-code instructions.</summary>
    public (Dictionary<int, CompiledUnit> Units, int Size) Compile(int entry)
    {
        List<Unit> batch = PlanBatch(entry);
        Dictionary<int, CompiledUnit> added = batch.ToDictionary(unit => unit.Entry, Declare);
        foreach (Unit unit in batch)
            new UnitEmitter(added[unit.Entry].Method.GetILGenerator(), program, unit, stops, at => added.GetValueOrDefault(at) ?? _units.GetValueOrDefault(at)).Emit();

        // Making the delegate runs the JIT, here and not on a script's stack. Callees go first, so that calls can be aimed straight at them.
        foreach (Unit unit in Enumerable.Reverse(batch))
            added[unit.Entry].Code = added[unit.Entry].Method.CreateDelegate(NativeCalls.DelegateType(unit.ArgumentsInRegisters));
        foreach ((int at, CompiledUnit unit) in added)
            _units[at] = unit;
        return (added, batch.Sum(unit => unit.Size));
    }

    private List<Unit> PlanBatch(int entry)
    {
        List<Unit> batch = [];
        HashSet<int> seen = [];
        Queue<int> wanted = new([entry]);
        for (int size = 0; size < LargestBatch && wanted.TryDequeue(out int next);)
        {
            if (_units.ContainsKey(next) || !seen.Add(next) || UnitBuilder.Build(program, next) is not { } unit)
                continue;

            CachePlanner.Plan(program, _analysis, unit);
            RangeAnalysis.Annotate(program, unit);
            batch.Add(unit);
            size += unit.Size;
            foreach (Node call in CallsOf(unit).OrderByDescending(call => call.Frequency))
                wanted.Enqueue(program.CalleeOf(call.Op.Site.Address).Body);
        }

        return batch;
    }

    private static CompiledUnit Declare(Unit unit)
    {
        Type[] parameters = [typeof(nint), typeof(nint), .. Enumerable.Repeat(typeof(long), 1 + unit.ArgumentsInRegisters)];
        string name = FormattableString.Invariant($"pl0_{unit.Root.Routine.Index}_{unit.Entry}");
        var method = new DynamicMethod(name, typeof(long), parameters, restrictedSkipVisibility: true) { InitLocals = false };
        return new CompiledUnit(unit.Root.Routine, unit.InlinedExtent, CallsOf(unit).Any(), method);
    }

    private static IEnumerable<Node> CallsOf(Unit unit) => unit.Nodes.Where(node => node is { Op.Kind: OpKind.Call, Destination: null });
}
