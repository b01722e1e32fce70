using System.CommandLine;
using System.CommandLine.Parsing;

namespace Pl0.Cli.Commands;

/// <summary>Says what is wrong with a command line.</summary>
internal static class UsageMistakes
{
    /// <summary>A message for each mistake; none if the command can go ahead.</summary>
    public static string[] Find(ParseResult arguments)
    {
        // Help and the version need nothing else to be right.
        if (arguments.Action is { ClearsParseErrors: true })
            return [];

        // The parser takes an unknown option for a file's name, and then blames the words after it.
        Command command = arguments.CommandResult.Command;
        if (Operands(arguments).FirstOrDefault(word => word is ['-', _, ..]) is { } option)
            return [$"'{option}' is not an option of '{NameOf(command)}'"];
        if (command is RootCommand && arguments.UnmatchedTokens is [var word, ..])
        {
            string advice = $"a command comes first, as in 'pl0 run {word}'";
            return [File.Exists(word) ? advice : NoSuchCommand(word, command)];
        }

        return (command, Operands(arguments).ToArray()) switch
        {
            // The parser would blame both the word that is out of place and the place that is empty.
            (ShowCommand, { Length: < 2 } words) when !words.Any(ShowCommand.IsView) =>
                [ShowCommand.ViewIsMissing(words.FirstOrDefault(File.Exists) ?? "FILE")],
            (BuildCommand, [var file, var output]) when arguments.GetResult("--output") is not { Tokens: [_] } =>
                [$"-o comes before the file to write, as in 'pl0 build {file} -o {output}'"],
            _ => [.. arguments.Errors.Select(error => error.Message)],
        };
    }

    /// <summary>A command as the user types it.</summary>
    public static string NameOf(Command command) => command is RootCommand ? "pl0" : "pl0 " + command.Name;

    public static string NoSuchCommand(string word, Command root) =>
        $"'{word}' is not a command; there are {string.Join(", ", root.Subcommands.Select(command => command.Name))}";

    // The words before any "--" that are neither a known option nor its value.
    private static IEnumerable<string> Operands(ParseResult arguments) => arguments.Tokens
        .TakeWhile(token => token.Type != TokenType.DoubleDash)
        .Where(token => token.Type == TokenType.Argument)
        .Except<Token>(
            arguments.CommandResult.Children.OfType<OptionResult>().SelectMany(option => option.Tokens),
            ReferenceEqualityComparer.Instance)
        .Select(token => token.Value);
}
