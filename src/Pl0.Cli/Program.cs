using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Pl0.Cli;
using Pl0.Cli.Commands;
using Pl0.Cli.Terminal;

using var streams = new StandardStreams();
var root = new RootCommand("Runs, checks, lists, traces and builds PL/0, SW and TINY programs.")
{
    new RunCommand(streams),
    new CheckCommand(streams),
    new ShowCommand(streams),
    new TraceCommand(streams),
    new BuildCommand(streams),
};

// A name that starts with '@' is a program like any other, not a file of further arguments.
ParseResult arguments = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (arguments.Action is not ParseErrorAction)
    return arguments.Invoke(new InvocationConfiguration { Output = streams.Output, EnableDefaultExceptionHandler = false });

if (args.Length == 0)
{
    root.Parse("--help").Invoke(new InvocationConfiguration { Output = Console.Error });
    return (int)ExitCode.Usage;
}

foreach (ParseError error in arguments.Errors)
    streams.ReportFailure(error.Message);
Command command = arguments.CommandResult.Command;
streams.Report($"Try 'pl0 {(command == root ? "" : command.Name + " ")}--help'.");
return (int)ExitCode.Usage;
