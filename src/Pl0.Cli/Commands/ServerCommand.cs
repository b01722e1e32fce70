using System.CommandLine;
using Pl0.Cli.Protocol;
using Pl0.Cli.Terminal;

namespace Pl0.Cli.Commands;

/// <summary>A command that an editor starts, and talks to on standard input and output.</summary>
internal abstract class ServerCommand : Command
{
    protected ServerCommand(string name, string description)
        : base(name, description)
    {
        // Some clients add this to say how they mean to talk, which is the only way here.
        Add(new Option<bool>("--stdio") { Hidden = true, Arity = ArgumentArity.Zero });
        SetAction(arguments => Serve(
            arguments,
            new MessageReader(new BufferedStream(InputStream.Open())),
            new MessageWriter(new OutputStream())));
    }

    /// <summary>Answers messages until the client is done, and gives the exit code.</summary>
    protected abstract int Serve(ParseResult arguments, MessageReader reader, MessageWriter writer);
}
