using System.CommandLine;
using Pl0.Cli.Files;
using Pl0.Cli.Terminal;

namespace Pl0.Cli.Commands;

/// <summary><c>pl0 build</c>.</summary>
internal sealed class BuildCommand : ProgramCommand
{
    private readonly Argument<string> _file = FileArgument();

    private readonly Option<string> _output = new("--output", "-o") { Description = "The file to write, or -.", HelpName = "out", Required = true };

    private readonly Option<Target?> _target = Parsers.Choice(
        "--target",
        "An image that 'pl0 run' and hosts load (the default), or NASM source for a DOS .COM file.",
        [("image", Target.Image), ("8086", Target.Dos8086)]);

    public BuildCommand(StandardStreams streams)
        : base("build", "Compiles a program to a file.", streams)
    {
        Add(_file);
        Add(_output);
        Add(_target);
    }

    private enum Target
    {
        Image,
        Dos8086,
    }

    protected override ExitCode Execute(ParseResult arguments)
    {
        string path = arguments.GetRequiredValue(_file);
        var destination = new OutputFile(arguments.GetRequiredValue(_output), path, Streams);
        ProgramFile program = Open(path, arguments);
        if (!Report(program))
            return ExitCode.ProgramErrors;

        if (arguments.GetValue(_target) == Target.Dos8086)
            return WriteAssembly(program, destination);
        destination.Write(program.ToScript().ToImage());
        return ExitCode.Done;
    }

    private ExitCode WriteAssembly(ProgramFile program, OutputFile destination)
    {
        AssemblyResult assembly = program.Compilation?.To8086() ?? program.ToScript().To8086();
        foreach (Diagnostic diagnostic in assembly.Diagnostics)
            Streams.Report(diagnostic.Render());
        if (!assembly.Success)
            return ExitCode.ProgramErrors;
        destination.Write(assembly.Text);
        return ExitCode.Done;
    }
}
