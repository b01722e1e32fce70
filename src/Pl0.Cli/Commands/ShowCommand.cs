using System.CommandLine;
using Pl0.Cli.Files;
using Pl0.Cli.Terminal;

namespace Pl0.Cli.Commands;

/// <summary><c>pl0 show</c>.</summary>
internal sealed class ShowCommand : ProgramCommand
{
    private static readonly (string Name, View View, string Meaning)[] Views =
    [
        ("tokens", View.Tokens, "The words and symbols that the lexer finds, each with its line, column and kind."),
        ("tree", View.Tree, "The syntax tree that the parser builds."),
        ("symbols", View.Symbols, "The names of each scope, with their kinds, types, levels and addresses."),
        ("code", View.Code, "The p-code as the textbook lists it: address, operation, level and argument."),
        ("labels", View.Labels, "The p-code with labels for addresses and names for operators, to read and to edit."),
        ("numeric", View.Numeric, "The p-code as numbers alone."),
    ];

    private readonly Argument<View?> _view = new("view")
    {
        Description = "One of the views below.",
        HelpName = "view",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result => Parsers.OneOf(result, Array.ConvertAll(Views, row => (row.Name, row.View))),
    };

    private readonly Argument<string> _file = FileArgument();

    private readonly Option<bool> _dot = new("--dot")
    {
        Description = "Print the tree as a Graphviz graph.",
        Arity = ArgumentArity.Zero,
    };

    private readonly Option<bool> _source = new("--source")
    {
        Description = "Print the code with the source lines as comments.",
        Arity = ArgumentArity.Zero,
    };

    public ShowCommand(StandardStreams streams)
        : base("show", "Prints a program as one stage of the compiler sees it.", streams)
    {
        Add(_view);
        Add(_file);
        Add(_dot);
        Add(_source);
    }

    public static IEnumerable<string> ViewHelp => Views.Select(row => $"{row.Name,-8} {row.Meaning}");

    public override string[] Examples =>
    [
        "pl0 show code --source primes.pl0",
        "pl0 show labels primes.pl0 > primes.pcode",
    ];

    public static bool IsView(string word) =>
        Views.Any(row => row.Name.Equals(word, StringComparison.OrdinalIgnoreCase));

    public static string ViewIsMissing(string file) => $"a view and a file are needed, as in 'pl0 show code {file}'; "
        + $"the views are {string.Join(", ", Views.Select(row => row.Name))}";

    protected override ExitCode Execute(ParseResult arguments)
    {
        View chosen = ChosenView(arguments);
        string path = arguments.GetRequiredValue(_file);
        ProgramFile program = Open(path, arguments);
        if (program.Kind != FileKind.Source && chosen is not (View.Code or View.Labels or View.Numeric))
        {
            string kind = program.Kind == FileKind.Image ? "an image" : "a p-code listing";
            throw CommandException.Usage(
                $"that view needs source text, and '{path}' is {kind}; its views are code, labels and numeric");
        }

        // The tokens and the tree of a wrong program are worth seeing too.
        if (program.Compilation is null)
            program.ToScript().WriteView(chosen, Streams.Output);
        else if (program.Compilation.HasView(chosen))
            program.Compilation.WriteView(chosen, Streams.Output);
        return Report(program) ? ExitCode.Done : ExitCode.ProgramErrors;
    }

    private View ChosenView(ParseResult arguments) =>
        (arguments.GetValue(_view), arguments.GetValue(_dot), arguments.GetValue(_source)) switch
        {
            ({ } plain, false, false) => plain,
            (View.Tree, true, false) => View.TreeGraph,
            (View.Code, false, true) => View.CodeWithSource,
            _ => throw CommandException.Usage("--dot goes with the view 'tree', and --source with the view 'code'"),
        };
}
