using System.Reflection;
using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Pl0.Tests.Support;

namespace Pl0.Tests.Docs;

/// <summary>Compiles and runs a top-level program in this process, with what a new console project that adds Pl0.Core would have.</summary>
internal static class CSharpProgram
{
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using Pl0;
        """;

    private static readonly string[] Libraries =
        ["Pl0.Core", "Pl0.Editing", "Pl0.Lexing", "Pl0.Parsing", "Pl0.CodeGen", "Pl0.Machine", "Microsoft.Extensions.Logging.Abstractions"];

    private static readonly MetadataReference[] References =
    [
        .. Directory.GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "System.*.dll")
            .Where(path => !path.EndsWith(".Native.dll", StringComparison.Ordinal))
            .Concat(Libraries.Select(name => Assembly.Load(name).Location))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private static readonly CSharpCompilationOptions Options =
        new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable, warningLevel: int.MaxValue);

    public static CSharpCompilation Create(string text, LanguageVersion version)
    {
        var options = new CSharpParseOptions(version);
        return CSharpCompilation.Create("Sample", new[] { text, Usings }.Select(each => CSharpSyntaxTree.ParseText(each, options)), References, Options);
    }

    /// <summary>The program's entry point. An error or a warning fails the test.</summary>
    public static MethodInfo Compile(string text)
    {
        using var assembly = new MemoryStream();
        var result = Create(text, LanguageVersion.Default).Emit(assembly);
        Assert.That(result.Diagnostics.Where(each => each.Severity >= DiagnosticSeverity.Warning).Select(each => each.ToString()), Is.Empty);
        return Assembly.Load(assembly.ToArray()).EntryPoint;
    }

    /// <summary>Runs a program in an empty folder and gives its output. It borrows the console and the current folder, so no other test may be running.</summary>
    public static string Run(MethodInfo main, string input)
    {
        using var folder = new TemporaryFolder();
        using var output = new StringWriter { NewLine = "\n" };
        var (realIn, realOut, realFolder) = (Console.In, Console.Out, Environment.CurrentDirectory);
        try
        {
            Redirect(new StringReader(input), output, folder.FullName);
            Assert.That(main.Invoke(null, [Array.Empty<string>()]) ?? 0, Is.EqualTo(0), "the exit code");
            return output.ToString();
        }
        finally
        {
            Redirect(realIn, realOut, realFolder);
        }
    }

    private static void Redirect(TextReader input, TextWriter output, string folder)
    {
        Console.SetIn(input);
        Console.SetOut(output);
        Environment.CurrentDirectory = folder;
    }
}
