using System.CommandLine;
using System.Text;
using Pl0.Cli.Files;
using Pl0.Cli.Terminal;

namespace Pl0.Cli.Commands;

/// <summary>What every command has: the options that say how to compile, and one way to fail.</summary>
internal abstract class ProgramCommand : Command
{
    private readonly Option<Language?> _language = Parsers.Choice<Language>(
        "--language", "The program's language. By default the extension .sw or .tiny tells, and any other means PL/0.");

    private readonly Option<Dialect?> _dialect = new("--dialect")
    {
        Description = "Read PL/0 as some courses do: any of pascal-write, escapes, hash-comments and increments, with commas between.",
        HelpName = "flags",
        CustomParser = Parsers.Dialect,
    };

    private readonly Option<Encoding?> _encoding = new("--encoding")
    {
        Description = "The file's encoding, such as gbk, shift_jis or windows-1252. Unicode is recognised without it.",
        HelpName = "name",
        CustomParser = Parsers.Encoding,
    };

    private readonly Option<bool> _strict = new("--strict") { Description = "Treat warnings as errors.", Arity = ArgumentArity.Zero };

    protected ProgramCommand(string name, string description, StandardStreams streams)
        : base(name, description)
    {
        Streams = streams;
        Add(_language);
        Add(_dialect);
        Add(_encoding);
        Add(_strict);
        SetAction(arguments => (int)Attempt(() => Execute(arguments)));
    }

    /// <summary>Command lines for the help, the plainest first.</summary>
    public abstract string[] Examples { get; }

    protected StandardStreams Streams { get; }

    protected static Argument<string> FileArgument() =>
        new("file") { Description = "Source text, a p-code listing (.pcode) or an image (.pl0c); - is standard input." };

    protected abstract ExitCode Execute(ParseResult arguments);

    protected ExitCode Attempt(Func<ExitCode> work)
    {
        try
        {
            return work();
        }
        catch (CommandException failure)
        {
            Streams.ReportFailure(failure.Message);
            return failure.ExitCode;
        }
    }

    protected ProgramFile Open(string path, ParseResult arguments)
    {
        Pl0Compiler compiler = Pl0Compiler.Default;
        if (arguments.GetValue(_language) is { } chosenLanguage)
            compiler = compiler.WithLanguage(chosenLanguage);
        if (arguments.GetValue(_dialect) is { } chosenDialect)
            compiler = compiler.WithDialect(chosenDialect);
        if (arguments.GetValue(_encoding) is { } chosenEncoding)
            compiler = compiler.WithEncoding(chosenEncoding);
        if (arguments.GetValue(_strict))
            compiler = compiler.WithWarningsAsErrors();
        return ProgramFile.Open(path, compiler);
    }

    /// <summary>Reports a program's diagnostics and hints, and says whether it is free of errors.</summary>
    protected bool Report(ProgramFile program)
    {
        foreach (Diagnostic diagnostic in program.Messages)
            Streams.Report(diagnostic.Render());
        return program.Success;
    }
}
