using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Pl0.Machine;

namespace Pl0;

/// <summary>A verified program, ready to run any number of times. Immutable, and safe to share between threads.</summary>
/// <remarks>Keep it to run it again: code that was compiled for it lives as long as it does, and no longer.</remarks>
public sealed class Pl0Script
{
    // Every function that the host declared, called by the script or not; null if the script was never linked.
    private readonly IReadOnlyList<HostFunction>? _declaredFunctions;
    private StrongBox<long>? _fingerprint;

    internal Pl0Script(VerifiedProgram program)
        : this(program, program.Program.Imports.Length == 0 ? [] : new HostFunction?[program.Program.Imports.Length], null, null)
    {
    }

    private Pl0Script(VerifiedProgram program, HostFunction?[] functions, IReadOnlyList<HostFunction>? declared, IRunObserver? observer) =>
        (Verified, Functions, _declaredFunctions, Observer) = (program, functions, declared, observer);

    /// <summary>The p-code, by address.</summary>
    public ImmutableArray<Instruction> Instructions => ImmutableCollectionsMarshal.AsImmutableArray(Verified.Code);

    /// <summary>Whether the program has an output statement.</summary>
    public bool HasOutput => Array.Exists(Verified.Code, instruction => instruction
        is { Operation: Operation.WriteText }
        or { Operation: Operation.Operate, Operator: Operator.Write or Operator.WriteReal or Operator.WriteBoolean or Operator.EndLine });

    internal VerifiedProgram Verified { get; }

    /// <summary>The delegate behind each of the program's imports; null where a run has to bind one.</summary>
    internal HostFunction?[] Functions { get; }

    internal IRunObserver? Observer { get; }

    /// <summary>The last type of IO that was found to have no <c>async void</c> method. Looking takes longer than a short run.</summary>
    internal Type? CheckedIO { get; set; }

    // These are made on first use. Threads that race may each make one; all are alike, and one is kept.
    internal Exports Exports => field ?? Publish(ref field, new Exports(Verified));

    internal EngineCache Engines => field ?? Publish(ref field, new EngineCache(Verified));

    internal long Fingerprint => (_fingerprint ??= new StrongBox<long>(ImageFormat.Fingerprint(Verified.Program))).Value;

    /// <summary>Loads and verifies an image, with no need for the compiler. Bind its host functions, if it has any, on each run.</summary>
    /// <exception cref="Pl0LoadException">The bytes are no image, are damaged, come from a newer release, or break the machine's rules.</exception>
    public static Pl0Script Load(ReadOnlySpan<byte> image) => new(ImageFormat.Read(image));

    /// <summary>Whether bytes start as an image does. Eight are enough to tell.</summary>
    public static bool IsImage(ReadOnlySpan<byte> bytes) => ImageFormat.Container.Recognizes(bytes);

    /// <summary>The program as bytes that this and every later release can load. The same program always gives the same bytes.</summary>
    public byte[] ToImage() => ImageFormat.Write(Verified.Program);

    /// <summary>Begins to set up a run.</summary>
    public Pl0Run NewRun() => new(this);

    /// <summary>Whether the script has a top-level procedure or function of this name, for a session to call.</summary>
    public bool HasRoutine(string name) => Exports.FindRoutine(name) is not null;

    /// <summary>The place in the source that the instruction at an address came from.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such instruction.</exception>
    public CodeLocation LocationOf(int address)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)address, (uint)Verified.Code.Length, nameof(address));
        return Verified.Program.Map.Locate(address);
    }

    /// <summary>The same program with a host's functions behind its imports.</summary>
    /// <exception cref="Pl0LoadException">One is missing, or has another signature.</exception>
    internal Pl0Script Link(IReadOnlyList<HostFunction> functions, IRunObserver? observer)
    {
        HostFunction Resolve(HostImport import) => functions.LastOrDefault(function => function.Name == import.Name) switch
        {
            null => throw new Pl0LoadException(LoadProblem.HostFunctionMismatch, $"the image needs the host function {import.Name}{import.Signature}"),
            var found when !found.Signature.Matches(import.Signature) => throw new Pl0LoadException(
                LoadProblem.HostFunctionMismatch, $"the image needs the host function {import.Name}{import.Signature}, not {found.Name}{found.Signature}"),
            var found => found,
        };

        return new Pl0Script(Verified, Functions.Length == 0 ? Functions : Array.ConvertAll(Verified.Program.Imports, Resolve), functions, observer);
    }

    /// <summary>A copy of a run's functions, with one bound anew. A function that this script happens not to call changes nothing.</summary>
    /// <exception cref="ArgumentException">The name was not declared, or the signature differs.</exception>
    internal HostFunction?[] Rebind(HostFunction?[] functions, HostFunction function)
    {
        if (_declaredFunctions?.Any(declared => declared.Name == function.Name) == false)
            throw new ArgumentException($"No host function named '{function.Name}' was declared to the compiler.");

        HostFunction?[] rebound = [.. functions];
        foreach ((int index, HostImport import) in Verified.Program.Imports.Index().Where(import => import.Item.Name == function.Name))
        {
            rebound[index] = import.Signature.Matches(function.Signature)
                ? function
                : throw new ArgumentException($"The script calls {import.Name}{import.Signature}, not {function.Name}{function.Signature}.");
        }

        return rebound;
    }

    private static T Publish<T>(ref T? location, T value)
        where T : class => Interlocked.CompareExchange(ref location, value, null) ?? value;
}
