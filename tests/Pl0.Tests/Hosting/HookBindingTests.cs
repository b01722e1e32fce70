using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Pl0.Tests.Docs;

namespace Pl0.Tests.Hosting;

/// <summary>Which overload the C# compiler picks for each way to write a hook. C# 12 ignores priorities, and is the default for .NET 8.</summary>
[TestFixture(LanguageVersion.CSharp12)]
[TestFixture(LanguageVersion.Default)]
public class HookBindingTests(LanguageVersion version)
{
    [TestCase("OnWrite", "long")]
    [TestCase("OnWriteReal", "double")]
    [TestCase("OnWriteBoolean", "bool")]
    [TestCase("OnWriteText", "string")]
    [TestCase("OnNewLine", "")]
    public void AnOutputHookKeepsItsTaskAndNothingElseIsTakenForOne(string method, string type)
    {
        var (v, parameter, before) = type == "" ? ("", "", "") : ("v", type + " v", type + ", ");
        var hasPlainTask = method is "OnWrite" or "OnNewLine";
        List<(string, string)> shapes =
        [
            ($"({v}) => {{ }}", "void"),
            ($"({v}) => Plain({v})", "void"),
            ($"({v}) => Number({v})", "void"),
            ($"({v}) => Number({v}).ToString()", "void"),
            ("Plain", "void"),
            ("delegate { }", "void"),
            ($"({v}) => throw new IOException()", hasPlainTask ? "Task" : "void"),
            ($"({v}) => {{ throw new IOException(); }}", hasPlainTask ? "Task" : "void"),
            ($"({v}) => unknown.Write({v})", hasPlainTask ? "Task" : "void"),
            ($"async ({v}) => {{ await Task.Yield(); }}", "Task"),
            ($"async ({parameter}) => {{ await Task.Yield(); throw new IOException(); }}", "Task"),
            ($"async ({v}) => await Quick({v})", "Task"),
            ("async delegate { await Task.Yield(); }", "Task"),
            ($"async ({v}) => await SlowNumber({v})", hasPlainTask && version == LanguageVersion.Default ? "Task" : "ValueTask<int>"),
            ($"({v}) => Slow({v})", "Task"),
            ($"({v}) => SlowNumber({v})", hasPlainTask ? "Task" : "Task<int>"),
            ("Slow", "Task"),
            ($"(Func<{before}Task>)Slow", "Task"),
            ($"({v}) => Quick({v})", "ValueTask"),
            ($"async ValueTask ({parameter}) => await Task.Yield()", "ValueTask"),
            ("Quick", "ValueTask"),
            ($"(Func<{before}ValueTask>)Quick", "ValueTask"),
            ($"({v}) => QuickNumber({v})", "ValueTask<int>"),
            ("QuickNumber", "ValueTask<int>"),
        ];
        if (!hasPlainTask)
            shapes.AddRange([("null!", "void"), ("default!", "void"), ($"({v}) => ((TextWriter?)null)?.FlushAsync()", "Task")]);

        AssertBindings(method, shapes, $$"""
            void Plain({{parameter}}) { }
            int Number({{parameter}}) => 1;
            Task Slow({{parameter}}) => Task.CompletedTask;
            Task<int> SlowNumber({{parameter}}) => Task.FromResult(1);
            ValueTask Quick({{parameter}}) => default;
            ValueTask<int> QuickNumber({{parameter}}) => default;
            """);
    }

    [TestCase("OnRead", "long", "1")]
    [TestCase("OnReadReal", "double", "1")]
    [TestCase("OnReadBoolean", "bool", "true")]
    public void AnInputHookMayGiveAValueOrEitherTask(string method, string type, string value)
    {
        List<(string, string)> shapes =
        [
            ($"() => {value}", type),
            ("Plain", type),
            ($"async () => {{ await Task.Yield(); return {value}; }}", $"Task<{type}>"),
            ("async () => await Quick()", $"Task<{type}>"),
            ("async () => { await Task.Yield(); throw new IOException(); }", $"Task<{type}>"),
            ("() => Slow()", $"Task<{type}>"),
            ("Slow", $"Task<{type}>"),
            ("() => Quick()", $"ValueTask<{type}>"),
            ("Quick", $"ValueTask<{type}>"),
        ];
        if (method != "OnRead" || version == LanguageVersion.Default)
            shapes.AddRange([("null!", type), ("() => throw new IOException()", type), ("() => default", type), ("() => unknown.Read()", type)]);

        AssertBindings(method, shapes, $"{type} Plain() => default; Task<{type}> Slow() => null!; ValueTask<{type}> Quick() => default;");
    }

    [Test]
    public void AHostFunctionKeepsItsTask() => AssertBindings("WithFunction",
        [
            ("\"f\", (long x) => { }", "void"),
            ("\"f\", () => throw new IOException()", "void"),
            ("\"f\", async () => await Task.Yield()", "Task"),
            ("\"f\", async (long x) => { await Task.Yield(); throw new IOException(); }", "Task"),
            ("\"f\", (long x) => ValueTask.CompletedTask", "ValueTask"),
            ("\"f\", (long x) => new ValueTask<long>(x)", "ValueTask<long>"),
        ],
        declarations: "");

    // A shape is the arguments of a call, and the result type of the delegate that they must become.
    private void AssertBindings(string method, List<(string Arguments, string Result)> shapes, string declarations)
    {
        var calls = string.Concat(shapes.Select(shape => $"run.{method}({shape.Arguments});\n"));
        var compilation = CSharpProgram.Create($"Pl0Run run = null!; dynamic unknown = run; _ = unknown;\n{calls}{declarations}", version);
        var tree = compilation.SyntaxTrees[0];
        var model = compilation.GetSemanticModel(tree);
        Assert.That(compilation.GetDiagnostics().Where(each => each.Severity >= DiagnosticSeverity.Warning), Is.Empty);

        var results = tree.GetRoot().DescendantNodes().OfType<InvocationExpressionSyntax>()
            .Where(call => call.Expression.ToString() == $"run.{method}")
            .Select(call => (INamedTypeSymbol)((IMethodSymbol)model.GetSymbolInfo(call).Symbol).Parameters[^1].Type)
            .Select(hook => hook.DelegateInvokeMethod.ReturnType.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat).TrimEnd('?'));

        Assert.That(shapes.Select(shape => shape.Arguments).Zip(results), Is.EqualTo(shapes));
    }
}
