using System.Runtime.CompilerServices;
using static Pl0.Machine.Arithmetic;

namespace Pl0.Machine;

/// <summary>Runs register code until the frame that it started in returns, or an instruction cannot go ahead.</summary>
/// <remarks>
/// Memory is reached through unchecked pointers. That is safe because the verifier has proved every register, static
/// link and address to lie in a live frame, every element access checks its index, and every call checks that its frame
/// ends within the cells that exist.
/// </remarks>
internal static unsafe class Interpreter
{
    // Below this depth a return is a good moment to look for compiled code. Above it there may be a great many, with
    // little between them.
    private const int DeepestReturnToSelector = 32;

    /// <summary>
    /// Runs from the entry at P and takes fewer steps than there is fuel. The result is true if the instruction at P is
    /// left to the textbook.
    /// </summary>
    public static bool Run(RegisterProgram program, Hooks hooks, long fuel, bool stopsForUnits)
    {
        MachineState state = hooks.State;
        fixed (RegisterInstruction* code = program.Code)
        fixed (bool* isWide = program.IsWide)
        fixed (long* cells = &state[0])
        {
            // A return takes no step, but the code after it may be as long as a step's.
            for (long returns = fuel; ; returns--)
            {
                // While the interpreter runs, a return address is a pointer into its own code.
                RoutineLayout routine = state.Program.OwnerOf(state.P);
                long* first = cells + state.B;
                long returnAddress = first[Frame.ReturnAddress];
                first[Frame.ReturnAddress] = (long)(code + RegisterProgram.LeaveIndex);

                var registers = new Registers
                {
                    Next = code + program.Entries[state.P],
                    Frame = first,
                    Fuel = fuel,
                    Limit = cells + state.FrameLimit(routine),
                    IsWide = isWide,
                    StopsForUnits = stopsForUnits,
                };
                Execute(&registers, cells, hooks);
                first[Frame.ReturnAddress] = returnAddress;
                state.Steps += fuel - registers.Fuel;
                fuel = registers.Fuel;
                if (registers.Next->Opcode != Opcode.Leave)
                {
                    Unwind(program, state, &registers, code, cells);
                    return true;
                }

                state.PopFrame(routine);
                if (state.CallDepth <= DeepestReturnToSelector || returns == 0)
                    return false;
            }
        }
    }

    private static void Unwind(RegisterProgram program, MachineState state, Registers* registers, RegisterInstruction* code, long* cells)
    {
        for (long* frame = registers->Frame, first = cells + state.B; frame != first;)
        {
            RegisterInstruction* call = (RegisterInstruction*)frame[Frame.ReturnAddress] - 1;
            frame = (long*)((byte*)frame - call->A);
            Unwinder.LinkCallee(state, (int)(frame - cells), program.Sites[call - code].Address);
        }

        Unwinder.StopAt(state, (int)(registers->Frame - cells), program.Sites[registers->Next - code]);
    }

    // One method, so that its state stays in machine registers. Each case ends in "break" for the next instruction, or
    // in a goto.
    [MethodImpl(Jit.OptimizeAtOnce | MethodImplOptions.NoInlining)]
    private static void Execute(Registers* registers, long* cells, Hooks hooks)
    {
        RegisterInstruction* i = registers->Next;
        long* b = registers->Frame;
        long fuel = registers->Fuel;
        while (true)
        {
            Opcode opcode = i->Opcode;
        Dispatch:
            switch (opcode)
            {
                case Opcode.Move:
                    At(b, i->A) = At(b, i->B);
                    break;
                case Opcode.LoadConstant:
                    At(b, i->A) = (uint)i->B | ((long)i->C << 32);
                    break;
                case Opcode.LoadGlobal:
                    At(b, i->A) = At(cells, i->B);
                    break;
                case Opcode.StoreGlobal:
                    At(cells, i->A) = At(b, i->B);
                    break;
                case Opcode.LoadOuter:
                    At(b, i->A) = Outer(cells, b, i->C)[i->B];
                    break;
                case Opcode.StoreOuter:
                    Outer(cells, b, i->C)[i->A] = At(b, i->B);
                    break;
                case Opcode.LoadAddress:
                    At(b, i->A) = IndexOf(cells, Outer(cells, b, i->C)) + i->B;
                    break;
                case Opcode.LoadIndirect:
                    At(b, i->A) = cells[At(b, i->B)];
                    break;
                case Opcode.StoreIndirect:
                    cells[At(b, i->A)] = At(b, i->B);
                    break;
                case Opcode.LoadElement:
                    if ((ulong)At(b, i->B) >= (uint)i->D)
                        goto Stop;
                    At(b, i->A) = ElementAt(b, i->C, At(b, i->B));
                    break;
                case Opcode.StoreElement:
                    if ((ulong)At(b, i->B) >= (uint)i->D)
                        goto Stop;
                    ElementAt(b, i->C, At(b, i->B)) = At(b, i->A);
                    break;
                case Opcode.LoadGlobalElement:
                    if ((ulong)At(b, i->B) >= (uint)i->D)
                        goto Stop;
                    At(b, i->A) = ElementAt(cells, i->C, At(b, i->B));
                    break;
                case Opcode.StoreGlobalElement:
                    if ((ulong)At(b, i->B) >= (uint)i->D)
                        goto Stop;
                    ElementAt(cells, i->C, At(b, i->B)) = At(b, i->A);
                    break;
                case Opcode.Index:
                    if ((ulong)At(b, i->B) >= (uint)i->D)
                        goto Stop;
                    At(b, i->A) = At(b, i->C) + At(b, i->B);
                    break;
                case Opcode.IndexGlobal:
                    if ((ulong)At(b, i->B) >= (uint)i->D)
                        goto Stop;
                    At(b, i->A) = i->C + At(b, i->B);
                    break;
                case Opcode.LoadParameterElement:
                    if (!IsIndexOf(At(b, i->C), At(b, i->B)))
                        goto Stop;
                    At(b, i->A) = cells[ArrayReference.AddressOf(At(b, i->C)) + At(b, i->B)];
                    break;
                case Opcode.StoreParameterElement:
                    if (!IsIndexOf(At(b, i->C), At(b, i->B)))
                        goto Stop;
                    cells[ArrayReference.AddressOf(At(b, i->C)) + At(b, i->B)] = At(b, i->A);
                    break;
                case Opcode.IndexParameter:
                    if (!IsIndexOf(At(b, i->C), At(b, i->B)))
                        goto Stop;
                    At(b, i->A) = ArrayReference.AddressOf(At(b, i->C)) + At(b, i->B);
                    break;
                case Opcode.CheckIndex:
                    if ((ulong)(At(b, i->B) - i->C) >= (uint)i->D)
                        goto Stop;
                    At(b, i->A) = At(b, i->B) - i->C;
                    break;

                case Opcode.Add:
                    {
                        long x = At(b, i->B), y = At(b, i->C), result = x + y;
                        if (SumOverflows(x, y, result))
                            goto Stop;
                        At(b, i->A) = result;
                        break;
                    }
                case Opcode.Subtract:
                    {
                        long x = At(b, i->B), y = At(b, i->C), result = x - y;
                        if (DifferenceOverflows(x, y, result))
                            goto Stop;
                        At(b, i->A) = result;
                        break;
                    }
                case Opcode.Multiply:
                    {
                        long x = At(b, i->B), y = At(b, i->C);
                        if (!(IsSmall(x) && IsSmall(y)))
                        {
                            NoteWide(registers, i);
                            if (ProductMayOverflow(x, y))
                                goto Stop;
                        }

                        At(b, i->A) = x * y;
                        break;
                    }
                case Opcode.Divide:
                    {
                        long x = At(b, i->B), y = At(b, i->C);
                        if (IsShortDivision(x, y))
                        {
                            At(b, i->A) = (uint)x / (uint)y;
                            break;
                        }

                        NoteWide(registers, i);
                        if (DivisionTraps(x, y))
                            goto Stop;
                        At(b, i->A) = x / y;
                        break;
                    }
                case Opcode.Remainder:
                    {
                        long x = At(b, i->B), y = At(b, i->C);
                        if (IsShortDivision(x, y))
                        {
                            At(b, i->A) = (uint)x % (uint)y;
                            break;
                        }

                        NoteWide(registers, i);
                        if (DivisionTraps(x, y))
                            goto Stop;
                        At(b, i->A) = x % y;
                        break;
                    }
                case Opcode.BitAnd:
                    At(b, i->A) = At(b, i->B) & At(b, i->C);
                    break;
                case Opcode.BitOr:
                    At(b, i->A) = At(b, i->B) | At(b, i->C);
                    break;
                case Opcode.Equal:
                    At(b, i->A) = Cell(At(b, i->B) == At(b, i->C));
                    break;
                case Opcode.NotEqual:
                    At(b, i->A) = Cell(At(b, i->B) != At(b, i->C));
                    break;
                case Opcode.Less:
                    At(b, i->A) = Cell(At(b, i->B) < At(b, i->C));
                    break;
                case Opcode.LessOrEqual:
                    At(b, i->A) = Cell(At(b, i->B) <= At(b, i->C));
                    break;
                case Opcode.AddReal:
                    {
                        double result = RealAt(b, i->B) + RealAt(b, i->C);
                        if (!IsFinite(result))
                            goto Stop;
                        RealAt(b, i->A) = result;
                        break;
                    }
                case Opcode.SubtractReal:
                    {
                        double result = RealAt(b, i->B) - RealAt(b, i->C);
                        if (!IsFinite(result))
                            goto Stop;
                        RealAt(b, i->A) = result;
                        break;
                    }
                case Opcode.MultiplyReal:
                    {
                        double result = RealAt(b, i->B) * RealAt(b, i->C);
                        if (!IsFinite(result))
                            goto Stop;
                        RealAt(b, i->A) = result;
                        break;
                    }
                case Opcode.DivideReal:
                    {
                        double result = RealAt(b, i->B) / RealAt(b, i->C);
                        if (!IsFinite(result))
                            goto Stop;
                        RealAt(b, i->A) = result;
                        break;
                    }
                case Opcode.LessReal:
                    At(b, i->A) = Cell(RealAt(b, i->B) < RealAt(b, i->C));
                    break;
                case Opcode.LessOrEqualReal:
                    At(b, i->A) = Cell(RealAt(b, i->B) <= RealAt(b, i->C));
                    break;
                case Opcode.Negate:
                    if (At(b, i->B) == long.MinValue)
                        goto Stop;
                    At(b, i->A) = -At(b, i->B);
                    break;
                case Opcode.ToReal:
                    RealAt(b, i->A) = At(b, i->B);
                    break;
                case Opcode.Apply:
                    if (!TryApply(i, b))
                        goto Stop;
                    break;
                case Opcode.BuiltIn:
                    registers->Fuel = fuel;
                    if (!TryBuiltIn(i, b, registers, hooks))
                        goto Stop;
                    fuel = registers->Fuel;
                    break;
                case Opcode.AddConstant:
                    {
                        long x = At(b, i->B), y = i->C, result = x + y;
                        if (SumOverflows(x, y, result))
                            goto Stop;
                        At(b, i->A) = result;
                        break;
                    }
                case Opcode.MultiplyConstant:
                    {
                        long x = At(b, i->B), y = i->C;
                        if (!IsSmall(x) && ProductMayOverflow(x, y))
                            goto Stop;
                        At(b, i->A) = x * y;
                        break;
                    }
                case Opcode.DivideConstant:
                    At(b, i->A) = At(b, i->B) / i->C;
                    break;
                case Opcode.DividePowerOfTwo:
                    At(b, i->A) = DivideByPowerOfTwo(At(b, i->B), i->C);
                    break;
                case Opcode.RemainderConstant:
                    At(b, i->A) = At(b, i->B) % i->C;
                    break;
                case Opcode.RemainderPowerOfTwo:
                    At(b, i->A) = At(b, i->B) - (DivideByPowerOfTwo(At(b, i->B), i->C) << i->C);
                    break;

                case Opcode.Jump:
                    goto Jump;
                case Opcode.JumpIfOdd:
                    if ((At(b, i->A) & 1) != 0)
                        goto Jump;
                    break;
                case Opcode.JumpIfEven:
                    if ((At(b, i->A) & 1) == 0)
                        goto Jump;
                    break;
                case Opcode.JumpIfEqual:
                    if (At(b, i->A) == At(b, i->B))
                        goto Jump;
                    break;
                case Opcode.JumpIfNotEqual:
                    if (At(b, i->A) != At(b, i->B))
                        goto Jump;
                    break;
                case Opcode.JumpIfLess:
                    if (At(b, i->A) < At(b, i->B))
                        goto Jump;
                    break;
                case Opcode.JumpIfLessOrEqual:
                    if (At(b, i->A) <= At(b, i->B))
                        goto Jump;
                    break;
                case Opcode.JumpIfEqualReal:
                    if (RealAt(b, i->A) == RealAt(b, i->B))
                        goto Jump;
                    break;
                case Opcode.JumpIfLessReal:
                    if (RealAt(b, i->A) < RealAt(b, i->B))
                        goto Jump;
                    break;
                case Opcode.JumpIfLessOrEqualReal:
                    if (RealAt(b, i->A) <= RealAt(b, i->B))
                        goto Jump;
                    break;
                case Opcode.JumpUnlessEqualReal:
                    if (!(RealAt(b, i->A) == RealAt(b, i->B)))
                        goto Jump;
                    break;
                case Opcode.JumpUnlessLessReal:
                    if (!(RealAt(b, i->A) < RealAt(b, i->B)))
                        goto Jump;
                    break;
                case Opcode.JumpUnlessLessOrEqualReal:
                    if (!(RealAt(b, i->A) <= RealAt(b, i->B)))
                        goto Jump;
                    break;
                case Opcode.JumpIfEqualConstant:
                    if (At(b, i->A) == i->B)
                        goto Jump;
                    break;
                case Opcode.JumpIfNotEqualConstant:
                    if (At(b, i->A) != i->B)
                        goto Jump;
                    break;
                case Opcode.JumpIfLessConstant:
                    if (At(b, i->A) < i->B)
                        goto Jump;
                    break;
                case Opcode.JumpIfLessOrEqualConstant:
                    if (At(b, i->A) <= i->B)
                        goto Jump;
                    break;
                case Opcode.JumpIfGreaterConstant:
                    if (At(b, i->A) > i->B)
                        goto Jump;
                    break;
                case Opcode.JumpIfGreaterOrEqualConstant:
                    if (At(b, i->A) >= i->B)
                        goto Jump;
                    break;
                case Opcode.CountUp:
                    if (At(b, i->A) >= At(b, i->B))
                        break;
                    if (fuel <= i->D)
                        goto Stop;
                    At(b, i->A)++;
                    goto Jump;
                case Opcode.CountDown:
                    if (At(b, i->A) <= At(b, i->B))
                        break;
                    if (fuel <= i->D)
                        goto Stop;
                    At(b, i->A)--;
                    goto Jump;
                case Opcode.StrideUp:
                    {
                        long counter = At(b, i->A), step = At(b, i->D), next = counter + step;
                        if (step <= 0 || next < counter || next > At(b, i->B) || fuel <= 1)
                            break;
                        At(b, i->A) = next;
                        goto Stride;
                    }
                case Opcode.StrideDown:
                    {
                        long counter = At(b, i->A), step = At(b, i->D), next = counter + step;
                        if (step >= 0 || next > counter || next < At(b, i->B) || fuel <= 1)
                            break;
                        At(b, i->A) = next;
                        goto Stride;
                    }

                case Opcode.Enter:
                    ClearVariables(b, i->B);
                    break;
                case Opcode.Clear:
                    new Span<long>(b + Frame.FirstVariable, i->B).Clear();
                    break;
                case Opcode.Call:
                    {
                        long* frame = (long*)((byte*)b + i->A);
                        var enter = (RegisterInstruction*)((byte*)i + i->C);
                        if (fuel <= i->D || enter->A > (byte*)registers->Limit - (byte*)frame)
                            goto Stop;
                        fuel -= i->D;
                        if (i->B >= 0)
                            frame[Frame.StaticLink] = IndexOf(cells, Outer(cells, b, i->B));
                        frame[Frame.ReturnAddress] = (long)(i + 1);
                        b = frame;
                        i = enter;
                        ClearVariables(b, i->B);
                        break;
                    }
                case Opcode.ReturnValue:
                    At(b, i->A) = At(b, i->B);
                    goto case Opcode.Return;
                case Opcode.Return:
                    i = (RegisterInstruction*)b[Frame.ReturnAddress];
                    b = (long*)((byte*)b - i[-1].A);
                    continue;
                case Opcode.Hook:
                    if (fuel <= i->D || !hooks.TryPerform(i->C, new Span<long>((byte*)b + i->A, i->B)))
                        goto Stop;
                    fuel -= i->D;
                    break;
                case Opcode.Leave:
                    goto Stop;
                default:
                    if ((opcode & Opcode.Unvisited) != 0)
                        RegisterProgram.Clear(ref *i, Opcode.Unvisited);
                    if ((opcode & Opcode.LeadsToUnit) != 0 && registers->StopsForUnits)
                        goto Stop;
                    opcode &= ~(Opcode.Unvisited | Opcode.LeadsToUnit);
                    goto Dispatch;
            }

            i++;
            continue;

        Stride:
            fuel--;
            i = (RegisterInstruction*)((byte*)i + i->C);
            continue;

        Jump:
            if (fuel <= i->D)
                goto Stop;
            fuel -= i->D;
            i = (RegisterInstruction*)((byte*)i + i->C);
        }

    Stop:
        registers->Next = i;
        registers->Frame = b;
        registers->Fuel = fuel;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref long At(long* origin, int bytes) => ref *(long*)((byte*)origin + bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double RealAt(long* origin, int bytes) => ref *(double*)((byte*)origin + bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref long ElementAt(long* origin, int bytes, long index) => ref ((long*)((byte*)origin + bytes))[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long* Outer(long* cells, long* frame, int levels)
    {
        for (; levels > 0; levels--)
            frame = cells + frame[Frame.StaticLink];
        return frame;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long IndexOf(long* cells, long* cell) => ((byte*)cell - (byte*)cells) >> 3;

    // Runs on other threads read the same cache line, so it is written only once.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void NoteWide(Registers* registers, RegisterInstruction* i)
    {
        if (!registers->IsWide[i->D])
            registers->IsWide[i->D] = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsIndexOf(long array, long index) => (ulong)index < (ulong)array >> ArrayReference.LengthShift;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ClearVariables(long* frame, int count)
    {
        for (nint n = count; n > 0; n--)
            frame[Frame.FirstVariable - 1 + n] = 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryApply(RegisterInstruction* i, long* b)
    {
        if (Apply((Operator)i->D, At(b, i->B), At(b, i->C), out long result) is not null)
            return false;
        At(b, i->A) = result;
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryBuiltIn(RegisterInstruction* i, long* b, Registers* registers, Hooks hooks)
    {
        (Workbench bench, BuiltIn builtIn) = (hooks.State.Bench, ((Operator)i->D).Definition());
        bench.Fuel = registers->Fuel;
        long result = builtIn.Invoke(bench, At(b, i->B), At(b, i->C), builtIn.Arity == 3 ? At(b, i->C + sizeof(long)) : 0);
        if (bench.IsBlocked)
            return false;
        (At(b, i->A), registers->Fuel) = (result, bench.Fuel);
        return true;
    }

    private struct Registers
    {
        public RegisterInstruction* Next;
        public long* Frame;
        public long Fuel;

        /// <summary>See <see cref="MachineState.FrameLimit"/>.</summary>
        public long* Limit;

        /// <summary>See <see cref="RegisterProgram.IsWide"/>.</summary>
        public bool* IsWide;
        public bool StopsForUnits;
    }
}
