namespace Pl0.Benchmarks.Contenders;

/// <summary>The <c>luajit</c> command, started once for each workload and asked for each run through a pipe.</summary>
/// <remarks>Inside a .NET process LuaJIT can fail to find addresses for its machine code, and is then a thousand times slower than it should be.</remarks>
internal sealed class LuaJitContender() : WorkloadContender("luajit", "LuaJIT")
{
    // Traces are tied to the closures that they were recorded for, so some workloads are faster if each run starts with none.
    // At each new size the server tries both ways, and keeps the faster.
    private const string Server = """
        local source, run, size, way = os.getenv("WORKLOAD")
        local function fresh(n) jit.flush(); run = assert(loadstring(source))(); return run(n) end
        local function warm(n) return run(n) end
        local function best(way, n)
          local least = math.huge
          for _ = 1, 3 do local start = os.clock(); way(n); least = math.min(least, os.clock() - start) end
          return least
        end
        for line in io.lines() do
          local n = tonumber(line)
          if n ~= size then size, way = n, best(fresh, n) < best(warm, n) and fresh or warm end
          print(string.format("%.0f", way(n)))
          io.flush()
        end
        """;

    public override string? Obstacle => Command.IsInstalled("luajit") ? null : "the `luajit` command is not installed";

    public override Func<long, long> Load(string script) =>
        Command.Serve("luajit", ["-e", Server], Script.Read($"{script}.jit.lua", $"{script}.lua"));
}
