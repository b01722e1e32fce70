using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Pl0.Benchmarks.Contenders;

/// <summary>The <c>luajit</c> command, started once for each workload and asked for each run through a pipe.</summary>
/// <remarks>Inside a .NET process LuaJIT can fail to find addresses for its machine code, and is then a thousand times slower than it should be.</remarks>
internal sealed class LuaJitContender() : Contender("luajit", "LuaJIT")
{
    // Traces are tied to the closures that they were recorded for, so each run starts with none, as a run of the command does.
    private const string Server = """
        local source = os.getenv("WORKLOAD")
        for line in io.lines() do
          jit.flush()
          print(string.format("%.0f", assert(loadstring(source))()(tonumber(line))))
          io.flush()
        end
        """;

    public bool IsInstalled { get; } = CanStart();

    public override Func<long, long> Load(string script)
    {
        Process server = Start(Script.Read($"{script}.lua"));
        return n =>
        {
            server.StandardInput.WriteLine(n.ToString(CultureInfo.InvariantCulture));
            return long.Parse(server.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"LuaJIT failed on '{script}'."), CultureInfo.InvariantCulture);
        };
    }

    // It ends when its input does, at the latest with this process.
    private static Process Start(string workload) => Process.Start(new ProcessStartInfo("luajit", ["-e", Server])
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        Environment = { ["WORKLOAD"] = workload },
    })!;

    private static bool CanStart()
    {
        try
        {
            using Process server = Start("");
            server.StandardInput.Close();
            return true;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
