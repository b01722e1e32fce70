using System.CommandLine;
using Pl0.Cli.Terminal;

namespace Pl0.Cli.Commands;

/// <summary><c>pl0 help</c>.</summary>
internal sealed class HelpCommand : Command
{
    public const string Example = "pl0 help show";

    private readonly Argument<string?> _command = new("command")
    {
        Description = "The command to explain.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public HelpCommand(StandardStreams streams)
        : base("help", "Explains the tool, or one command.")
    {
        Add(_command);
        SetAction(arguments => Execute(arguments, streams));
    }

    private int Execute(ParseResult arguments, StandardStreams streams)
    {
        Command root = arguments.RootCommandResult.Command;
        string? name = arguments.GetValue(_command);
        if (name is null || root.Subcommands.Any(command => command.Name == name))
            return root.Parse($"{name} --help").Invoke(arguments.InvocationConfiguration);

        streams.ReportFailure(UsageMistakes.NoSuchCommand(name, root));
        return (int)ExitCode.Usage;
    }
}
