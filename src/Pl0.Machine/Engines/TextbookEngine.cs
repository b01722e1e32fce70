namespace Pl0.Machine;

/// <summary>
/// Wirth's interpreter: one <c>switch</c> over p-code. It defines what every instruction does. The fast engines raise no faults of their own:
/// they stop before any instruction that might fault, wait or pass a limit, and this engine carries it out.
/// </summary>
internal static class TextbookEngine
{
    /// <summary>Carries out the instruction at P. If it faults or has to wait, P stays where it is and the result is false.</summary>
    public static bool Step(MachineState state, Hooks hooks)
    {
        VerifiedProgram program = state.Program;
        Instruction instruction = program.Code[state.P];
        if (instruction.Operation is Operation.Jump)
            return Jump(state, (int)instruction.Argument);
        if (instruction.Operation is Operation.Reserve)
            return Reserve(state, (int)instruction.Argument);

        Span<long> s = state.Cells;
        int t = state.T;
        int a = (int)instruction.Argument;
        switch (instruction.Operation)
        {
            case Operation.Literal:
                s[++t] = instruction.Argument;
                break;
            case Operation.LoadReal:
                s[++t] = Arithmetic.Cell(program.Program.Reals[a]);
                break;
            case Operation.Load:
                s[++t] = s[state.BaseOf(state.B, instruction.Level) + a];
                break;
            case Operation.Store:
                s[state.BaseOf(state.B, instruction.Level) + a] = s[t--];
                break;
            case Operation.LoadAddress:
                s[++t] = state.BaseOf(state.B, instruction.Level) + a;
                break;
            case Operation.LoadIndirect:
                s[t] = s[(int)s[t]];
                break;
            case Operation.StoreIndirect:
                s[(int)s[t - 1]] = s[t];
                t -= 2;
                break;
            case Operation.Index:
                if (s[t] < 0 || s[t] >= a)
                    return state.Fail(FaultKind.IndexOutOfRange, FaultMessages.IndexOutOfRange(s[t], a));
                s[t - 1] += s[t];
                t--;
                break;
            case Operation.Pop:
                t--;
                break;
            case Operation.Duplicate:
                s[t + 1] = s[t];
                t++;
                break;
            case Operation.JumpIfZero:
                if (s[t] != 0)
                    state.P++;
                else if (!Jump(state, a))
                    return false;
                state.T--;
                return true;
            case Operation.Call:
                return Call(state, instruction);
            case Operation.ReturnValue:
            case Operation.Operate when instruction.Operator == Operator.Return:
                RoutineLayout routine = program.OwnerOf(state.P);
                if (routine.ResultCells > 0)
                    s[state.B - routine.ParameterCount] = s[t];
                state.PopFrame(routine);
                return true;
            case Operation.Operate when !instruction.Operator.IsIO():
                return Compute(state, instruction.Operator);
            default:
                return CallHook(state, hooks, instruction);
        }

        state.T = t;
        state.P++;
        return true;
    }

    private static bool Compute(MachineState state, Operator @operator)
    {
        Span<long> s = state.Cells;
        int first = @operator.IsUnary() ? state.T : state.T - 1;
        if (Arithmetic.Apply(@operator, s[first], s[state.T], out long result) is { } fault)
            return state.Fail(fault, FaultMessages.OfArithmetic(fault, @operator, s[first], s[state.T]));

        s[first] = result;
        state.T = first;
        state.P++;
        return true;
    }

    private static bool Jump(MachineState state, int target)
    {
        int cost = StepCost.OfJump(state.P, target);
        if (!state.CanAfford(cost))
            return false;
        state.Steps += cost;
        state.P = target;
        return true;
    }

    private static bool Call(MachineState state, Instruction call)
    {
        if (!state.TryCall(state.Program.CalleeOf(state.P), state.BaseOf(state.B, call.Level), state.P + 1))
            return false;
        state.P = (int)call.Argument;
        return true;
    }

    private static bool Reserve(MachineState state, int size)
    {
        // The main block's frame is made before the run starts, so that the host can set globals, and is not cleared again.
        if (!state.HasGlobals)
            return state.Fail(FaultKind.MemoryLimit, FaultMessages.MemoryLimit(state.Limits));
        if (state.CallDepth > 0)
            state.Cells[(state.B + Frame.FirstVariable)..(state.B + size)].Clear();
        state.T += size;
        state.P++;
        return true;
    }

    private static bool CallHook(MachineState state, Hooks hooks, Instruction instruction)
    {
        (int pops, int pushes) = state.Program.StackEffectAt(state.P);
        int cost = StepCost.OfHook(state.Program.Program, instruction);
        if (!state.CanAfford(cost) || !hooks.Perform(state.Cells.Slice(state.T + 1 - pops, Math.Max(pops, pushes))))
            return false;
        state.Steps += cost;
        state.T += pushes - pops;
        state.P++;
        return true;
    }
}
