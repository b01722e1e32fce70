using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;
using Pl0;
using Pl0.Editing;

/// <summary>
/// Does on some platform what the tests ask of the package. A question and its answer are each a line of fields. It is
/// written in C# 7.3, and the tests compile it too, to see what .NET 10 answers.
/// </summary>
internal static class Probe
{
    private static readonly Engine[] Engines = { Engine.Auto, Engine.Textbook, Engine.Interpreter, Engine.Compiled };

    // Code units, so that half a surrogate pair arrives too.
    public static string Join(IEnumerable<string> fields) => string.Join(" ", fields.Select(field =>
    {
        var bytes = new byte[2 * field.Length];
        Buffer.BlockCopy(field.ToCharArray(), 0, bytes, 0, bytes.Length);
        return Convert.ToBase64String(bytes);
    }));

    public static string[] Split(string line) => line.Split(' ').Select(Convert.FromBase64String).Select(bytes =>
    {
        var chars = new char[bytes.Length / 2];
        Buffer.BlockCopy(bytes, 0, chars, 0, bytes.Length);
        return new string(chars);
    }).ToArray();

    public static async Task<string> Answer(string line)
    {
        string[] question = Split(line);
        try
        {
            return Join(question[0] == "host" ? await HostSample.Run() : Answer(question[0], question.Skip(1).ToArray()));
        }
        catch (Exception exception)
        {
            return Join(new[] { "threw", exception.ToString() });
        }
    }

    private static IEnumerable<string> Answer(string job, string[] a)
    {
        switch (job)
        {
            case "runtime":
                return new[] { System.Runtime.InteropServices.RuntimeInformation.FrameworkDescription, TargetOfLibrary() };
            case "program":
                return Program(Compile(a[0], a[1], a[2]), a[2], a[3]);
            case "stages":
                return Stages(Compile(a[0], a[1], a[2]), a[0], a[3]);
            case "run":
                return Run(Compile(a[0], a[1], ""), a[2]);
            case "json":
                return Json(Pl0Compiler.FromHostDescription(a[0]), a[1]);
            case "decode":
                return new[] { Pl0Compiler.Default.Compile(Convert.FromBase64String(a[0]), "test.pl0").GetView(View.Tokens) };
            case "deep":
                return OnSmallStack(() => Deep(a[0], a[1], int.Parse(a[2], CultureInfo.InvariantCulture)));
            case "reenter":
                return OnSmallStack(Reenter);
            case "save":
                return Save(Compile("test.pl0", a[0], "").ToScript(), long.Parse(a[1], CultureInfo.InvariantCulture));
            case "finish":
                return Finish(Pl0Script.Load(Convert.FromBase64String(a[0])), Convert.FromBase64String(a[1]));
            default:
                throw new ArgumentException("Unknown job " + job);
        }
    }

    private static string TargetOfLibrary() => typeof(Pl0Script).Assembly.GetCustomAttributesData()
        .Single(each => each.AttributeType.Name == "TargetFrameworkAttribute").ConstructorArguments[0].Value.ToString();

    private static Pl0Compilation Compile(string name, string source, string options) =>
        (options == "strict\n" ? Pl0Compiler.Default.WithWarningsAsErrors() : Pl0Compiler.Default).Compile(source, name);

    // The sections of a program test: reports and listing, then output, fault, messages and globals for each engine.
    private static IEnumerable<string> Program(Pl0Compilation compilation, string options, string input)
    {
        string messages = Lines(compilation.Diagnostics.Select(d => d.Render()));
        yield return Lines(compilation.Diagnostics.Select(d => $"{d.Location.Line} {d.Severity.ToString().ToLowerInvariant()} {d.Code}"));
        yield return compilation.Success ? Lines(compilation.ToScript().Instructions) : "";
        RunLimits limits = options.StartsWith("max-steps=", StringComparison.Ordinal)
            ? RunLimits.Default.WithMaxSteps(long.Parse(options.Split('=')[1], CultureInfo.InvariantCulture))
            : RunLimits.Default;
        foreach (Engine engine in Engines)
        {
            RunResult result = compilation.Success
                ? compilation.ToScript().NewRun().WithEngine(engine).WithLimits(limits).WithInput(new StringReader(input)).TryRun()
                : null;
            Fault fault = result?.Fault;
            yield return result?.Output ?? "";
            yield return fault == null ? "" : $"{fault.Location.Line} {fault.Kind}\n";
            yield return messages + (fault == null ? "" : compilation.Describe(fault).TrimEnd() + "\n");
            yield return result == null ? "" : Lines(result.Globals);
        }
    }

    // Everything else that can be made of a program.
    private static IEnumerable<string> Stages(Pl0Compilation compilation, string name, string input)
    {
        foreach (View view in typeof(View).GetEnumValues().Cast<View>().Where(compilation.HasView))
            yield return compilation.GetView(view);

        Pl0Document document = new Pl0LanguageService(Pl0Compiler.Default).Analyze(compilation.Source.Text, name);
        yield return Lines(document.GetWords().Select(word => $"{word.Span.Start} {word.Kind}"));
        yield return Lines(document.GetCompletions(compilation.Source.Text.Length / 2).Items.Select(item => item.Label));
        if (!compilation.Success)
            yield break;

        yield return compilation.To8086().Text ?? "";
        yield return Convert.ToBase64String(compilation.ToScript().ToImage());
        yield return Pl0Compiler.Default.Assemble(compilation.GetListing()).GetListing();

        Pl0Session session = compilation.ToScript().NewRun().WithInput(new StringReader(input)).Start();
        yield return session.Advance(3) == SessionStatus.Paused ? Convert.ToBase64String(session.Save()) : session.Status.ToString();
    }

    // Every word of the input is a run of its own, so that a fault hides nothing.
    private static IEnumerable<string> Run(Pl0Compilation compilation, string inputs) =>
        from input in inputs.Split('\0')
        let result = compilation.ToScript().NewRun().WithInput(new StringReader(input)).TryRun()
        select result.Output + result.Fault?.Message;

    private static string[] Json(Pl0Compiler compiler, string source)
    {
        var page = new StringWriter(CultureInfo.InvariantCulture);
        new Pl0Tracer(compiler.Compile(source)).WritePage(page);
        return new[] { compiler.DescribeHost(), page.ToString() };
    }

    // The errors of a deep program, or else its output or the kind of its fault on each engine.
    private static string[] Deep(string name, string source, int nesting)
    {
        Pl0Compiler compiler = Pl0Compiler.Default.WithLimits(CompileLimits.Default.WithMaxNesting(nesting));
        Pl0Compilation compilation = compiler.Compile(source, name);
        new Pl0LanguageService(compiler).Analyze(source, name).GetOutline();
        if (!compilation.Success)
            return compilation.Diagnostics.Select(d => d.Code).ToArray();

        IEnumerable<RunResult> results = Engines.Select(engine => compilation.ToScript().NewRun().WithEngine(engine).TryRun());
        return results.Select(result => result.Fault?.Kind.ToString() ?? result.Output).Distinct().ToArray();
    }

    // A host function that starts a run of its own script, without end.
    private static string[] Reenter()
    {
        var faults = new List<string>();
        Pl0Script script = null;
        script = Pl0Compiler.Default
            .WithFunction("again", () => faults.Add(script.NewRun().TryRun().Fault?.Kind.ToString() ?? "none"))
            .Compile("call again.").ToScript();
        script.NewRun().Run();
        return faults.Distinct().ToArray();
    }

    private static string[] Save(Pl0Script script, long steps)
    {
        Pl0Session session = script.NewRun().WithEngine(Engine.Compiled).Start();
        return new[] { session.Advance(steps).ToString(), Convert.ToBase64String(script.ToImage()), Convert.ToBase64String(session.Save()) };
    }

    private static string[] Finish(Pl0Script script, byte[] saved)
    {
        Pl0Session session = script.NewRun().Restore(saved);
        return new[] { session.Advance(long.MaxValue).ToString(), session.Output };
    }

    private static string[] OnSmallStack(Func<string[]> work)
    {
        string[] answer = null;
        var thread = new Thread(() => answer = work(), 256 * 1024);
        try
        {
            thread.Start();
        }
        catch (PlatformNotSupportedException)
        {
            return work();
        }

        thread.Join();
        return answer;
    }

    private static string Lines<T>(IEnumerable<T> items) => string.Concat(items.Select(item => item + "\n"));
}
