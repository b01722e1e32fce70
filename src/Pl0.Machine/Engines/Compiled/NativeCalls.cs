using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace Pl0.Machine;

/// <summary>
/// How compiled code is called, and what it calls. A unit is <c>long Unit(long* cells, long* frame, long fuel, arguments…)</c>. It returns the fuel
/// that is left if its frame returned, and a negative number if the run stopped; then each caller in turn writes its locals back and does the same.
/// </summary>
internal static unsafe class NativeCalls
{
    public const int FirstScriptArgument = 3;
    public const short FuelArgument = 2;

    // The words before cell 0. Keeping them there lets one register serve for them and for the globals.
    public const int FrameLimitWord = -1;
    public const int StackLimitWord = -2;
    private const int InvocationWord = -3;

    // .NET promises at least twice this whenever TryEnsureSufficientExecutionStack says yes.
    private const int StackAllowance = 32 * 1024;

    // A hook is called from compiled code only this near to where the host called in. Deeper down the run stops first, and gives the stack back.
    private const int DeepestHook = 16 * 1024;

    public static OpCode LoadCells => OpCodes.Ldarg_0;

    public static OpCode LoadFrame => OpCodes.Ldarg_1;

    public static OpCode LoadFuel => OpCodes.Ldarg_2;

    /// <summary>The delegate type of a unit, by the number of the script's arguments that it takes.</summary>
    public static Type DelegateType(int arguments) => arguments switch
    {
        0 => typeof(Func<nint, nint, long, long>),
        1 => typeof(Func<nint, nint, long, long, long>),
        2 => typeof(Func<nint, nint, long, long, long, long>),
        _ => typeof(Func<nint, nint, long, long, long, long, long>),
    };

    /// <summary>Runs the unit for the entry at P, as <see cref="Interpreter.Run"/> runs its code.</summary>
    public static bool Run(CompiledUnit unit, StopTable stops, Hooks hooks, long fuel)
    {
        MachineState state = hooks.State;
        var invocation = new Invocation { Hooks = hooks, Stops = stops };
        long left;
        fixed (long* cells = state.Cells)
        {
            // The invocation is a local of this method, so it stays where it is, and the collector sees its references.
            cells[InvocationWord] = (long)Unsafe.AsPointer(ref invocation);
            *(nint*)(cells + FrameLimitWord) = (nint)(cells + state.FrameLimit(unit.Routine));
            *(nint*)(cells + StackLimitWord) = (nint)cells[InvocationWord] - StackAllowance;

            (nint origin, nint frame) = ((nint)cells, (nint)(cells + state.B));
            long* a = cells + state.B - unit.Routine.ParameterCount;
            left = unit.Code switch
            {
                Func<nint, nint, long, long> code => code(origin, frame, fuel),
                Func<nint, nint, long, long, long> code => code(origin, frame, fuel, a[0]),
                Func<nint, nint, long, long, long, long> code => code(origin, frame, fuel, a[0], a[1]),
                var code => ((Func<nint, nint, long, long, long, long, long>)code!)(origin, frame, fuel, a[0], a[1], a[2]),
            };
        }

        state.Steps += fuel - (left < 0 ? invocation.FuelAtStop : left);
        if (left >= 0)
            state.PopFrame(unit.Routine);
        return invocation.IsStuck;
    }

    /// <summary>Called by each unit on the native stack when the run stops, innermost first, once its locals are in memory.</summary>
    public static long Stop(nint cells, nint root, long fuel, int stopIndex)
    {
        ref Invocation invocation = ref InvocationOf(cells);
        MachineState state = invocation.Hooks.State;
        StopPoint stop = invocation.Stops[stopIndex];
        int frame = (int)((long*)root - (long*)cells);
        foreach (int call in stop.Calls)
            frame = Unwinder.LinkCallee(state, frame, call);
        if (stop.Reason != StopReason.CalleeStopped)
        {
            Unwinder.StopAt(state, frame, stop.Site);
            (invocation.FuelAtStop, invocation.IsStuck) = (fuel, stop.Reason == StopReason.CheckFailed);
        }

        return -1;
    }

    /// <summary>Called when recursion has used up the native stack that was known to exist. If there is no more, the run stops and starts afresh.</summary>
    public static bool TryExtendStack(nint cells)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            return false;
        byte here = 0;
        *(nint*)((long*)cells + StackLimitWord) = (nint)(&here) - StackAllowance;
        return true;
    }

    public static bool TryHook(nint cells, int address, nint operands, int count)
    {
        byte here = 0;
        return ((long*)cells)[InvocationWord] - (long)&here < DeepestHook && InvocationOf(cells).Hooks.TryPerform(address, new Span<long>((void*)operands, count));
    }

    private static ref Invocation InvocationOf(nint cells) => ref Unsafe.AsRef<Invocation>((void*)((long*)cells)[InvocationWord]);

    private struct Invocation
    {
        public Hooks Hooks;
        public StopTable Stops;
        public long FuelAtStop;
        public bool IsStuck;
    }
}
