using Wasmtime;
using WasmEngine = Wasmtime.Engine;

namespace Pl0.Benchmarks.Contenders;

/// <summary>The C of the numeric workloads as WebAssembly, in Wasmtime. It counts fuel, as our engines count steps.</summary>
internal sealed class WasmtimeContender() : WorkloadContender("wasmtime", "Wasmtime with fuel")
{
    private const ulong Fuel = 1_000_000_000_000;

    private readonly Lazy<byte[]> _module = new(Build);

    public override string? Obstacle => Command.IsInstalled("clang") && Command.IsInstalled("wasm-ld") ? null : "its C needs `clang` and `lld`";

    public override Func<long, long> Load(string script)
    {
        var engine = new WasmEngine(new Config().WithFuelConsumption(true).WithOptimizationLevel(OptimizationLevel.Speed));
        using var module = Module.FromBytes(engine, "workloads", _module.Value);
        var store = new Store(engine) { Fuel = Fuel };
        Func<long, long> run = new Instance(store, module).GetFunction<long, long>(script)
            ?? throw new ArgumentException($"'{script}' has no C twin.", nameof(script));
        return n =>
        {
            store.Fuel = Fuel;
            return run(n);
        };
    }

    private static byte[] Build()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("pl0-wasm-");
        try
        {
            string source = Path.Combine(folder.FullName, "workloads.c"), module = Path.ChangeExtension(source, "wasm");
            File.WriteAllText(source, Script.Read("workloads.c"));
            Command.Run("clang", ["--target=wasm32", "-O2", "-mbulk-memory", "-nostdlib", "-Wl,--no-entry", "-o", module, source]);
            return File.ReadAllBytes(module);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
