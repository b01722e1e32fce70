using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Pl0.Cli.Commands;

/// <summary>
/// What <c>--help</c> prints: the usual sections, then the views if the command has any, and examples.
/// </summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int exitCode = new HelpAction().Invoke(parseResult);
        TextWriter output = parseResult.InvocationConfiguration.Output;
        Command command = parseResult.CommandResult.Command;
        if (command is ShowCommand)
            WriteSection(output, "Views", ShowCommand.ViewHelp);
        WriteSection(output, "Examples", command switch
        {
            ProgramCommand one => one.Examples,
            ServerCommand => [UsageMistakes.NameOf(command)],
            HelpCommand => [HelpCommand.Example],
            _ =>
                [.. command.Subcommands.OfType<ProgramCommand>().Select(each => each.Examples[0]), HelpCommand.Example],
        });
        return exitCode;
    }

    private static void WriteSection(TextWriter output, string heading, IEnumerable<string> lines)
    {
        output.WriteLine(heading + ":");
        foreach (string line in lines)
            output.WriteLine("  " + line);
        output.WriteLine();
    }
}
