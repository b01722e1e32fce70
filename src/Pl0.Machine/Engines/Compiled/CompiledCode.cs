using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Pl0.Machine;

/// <summary>The machine code of one script, shared by all its runs, and the counts that say what to compile next.</summary>
internal sealed class CompiledCode(VerifiedProgram program)
{
    // Interpreting this many steps takes about as long as compiling a small unit.
    private const int HotSteps = 200_000;

    // What a visit costs beside its steps, so that a script with no loop gets hot by being run often.
    private const int StepsPerVisit = 50;

    // The p-code instructions that the compiled engine compiles unasked. Past that even it waits for code to get hot, or a huge script would take minutes.
    private const int EagerSize = 5_000;

    private readonly CompiledUnit?[] _units = new CompiledUnit?[program.Code.Length];

    // Runs count without a lock. A count that is lost only puts compiling off.
    private readonly int[] _heat = new int[program.Code.Length];
    private readonly bool[] _wasTried = new bool[program.Code.Length];
    private readonly Lock _gate = new();
    private UnitCompiler? _compiler;
    private int _size;
    private volatile bool _hasFailed;

    public static bool IsSupported => RuntimeFeature.IsDynamicCodeCompiled;

    public StopTable Stops { get; } = new();

    public CompiledUnit? UnitAt(int entry) => Volatile.Read(ref _units[entry]);

    /// <summary>Notes that the interpreter was started at an entry, and how far it got.</summary>
    public void AddHeat(int entry, long steps) => _heat[entry] = (int)Math.Min(HotSteps, _heat[entry] + steps + StepsPerVisit);

    public bool IsWorthCompiling(int entry, bool eagerly) => !_hasFailed && !_wasTried[entry] && (_heat[entry] >= HotSteps || (eagerly && _size < EagerSize));

    /// <summary>Compiles the unit at an entry, and waits for it until the watchdog fires.</summary>
    public CompiledUnit? Compile(int entry, Watchdog watchdog)
    {
        if (!SideThread.TryRun(() => CompileNow(entry), watchdog))
            _hasFailed = true;
        return UnitAt(entry);
    }

    private void CompileNow(int entry)
    {
        if (!RuntimeFeature.IsDynamicCodeCompiled)
            return;
        try
        {
            lock (_gate)
            {
                (Dictionary<int, CompiledUnit> units, int size) = (_compiler ??= new UnitCompiler(program, Stops)).Compile(entry);
                _size += size;
                foreach ((int at, CompiledUnit unit) in units)
                    Volatile.Write(ref _units[at], unit);
                _wasTried[entry] = true;
            }
        }
        catch (Exception exception)
        {
            // Whatever went wrong, the interpreter gives the same results.
            Debug.Assert(exception is OutOfMemoryException, exception.ToString());
            _hasFailed = true;
        }
    }
}
