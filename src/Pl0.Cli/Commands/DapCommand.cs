using System.CommandLine;
using Pl0.Cli.Dap;
using Pl0.Cli.Protocol;

namespace Pl0.Cli.Commands;

/// <summary><c>pl0 dap</c>.</summary>
internal sealed class DapCommand() : ServerCommand("dap", "Serves an editor's debugger, by the Debug Adapter Protocol.")
{
    protected override int Serve(ParseResult arguments, MessageReader reader, MessageWriter writer)
    {
        new DebugAdapter(new Client(writer)).Serve(reader);
        return (int)ExitCode.Done;
    }
}
