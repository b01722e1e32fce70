using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Pl0.Tests.Docs;

namespace Pl0.Tests.Hosting;

/// <summary>The overloads for values of any type take only the calls that fit no other.</summary>
[TestFixture(LanguageVersion.CSharp12)]
[TestFixture(LanguageVersion.Default)]
public class OverloadBindingTests(LanguageVersion version)
{
    [Test]
    public void EachCallFindsItsOverload()
    {
        // C# 12 has no params spans.
        var loose = version == LanguageVersion.CSharp12 ? "object?[]" : "ReadOnlySpan<Pl0Value>";
        (string Call, string LastParameter)[] calls =
        [
            ("session.Call(\"f\")", loose),
            ("session.Call(\"f\", 1, 2.5, true, 'c')", loose),
            ("session.Call(\"f\", [1, 2])", "ReadOnlySpan<Pl0Value>"),
            ("session.Call(\"f\", [])", "ReadOnlySpan<Pl0Value>"),
            ("session.Call(\"f\", new Pl0Value[2])", "ReadOnlySpan<Pl0Value>"),
            ("session.Call(\"f\", [1], default)", "CancellationToken"),
            ("session.Call(\"f\", \"text\", 1m)", "object?[]"),
            ("session.CallAsync(\"f\", [1])", "CancellationToken"),
            ("session.ProvideInput(1)", loose),
            ("session.ProvideInput([1])", "ReadOnlySpan<Pl0Value>"),
            ("session.SetVariable(\"x\", 'c')", "Pl0Value"),
            ("run.WithInput(1, 2)", loose),
            ("run.WithInput(new long[2])", "IEnumerable<long>"),
            ("run.WithInput(new List<double>())", "IEnumerable<double>"),
            ("run.WithInput(Console.In)", "TextReader"),
            ("run.WithInput(\"text\")", "object?[]"),
            ("run.WithVariable(\"x\", 1)", "Pl0Value"),
            ("compiler.WithVariable(\"x\")", "string"),
            ("compiler.Compile(\"\", null!)", "string"),
            ("compiler.Compile(\"\", CancellationToken.None)", "CancellationToken"),
            ("compiler.WithLogger(null!)", "ILogger"),
            ("compiler.WithLogger(Microsoft.Extensions.Logging.Abstractions.NullLoggerFactory.Instance)", "ILoggerFactory"),
        ];
        var compilation = CSharpProgram.Create(
            "Pl0Session session = null!; Pl0Run run = null!; Pl0Compiler compiler = null!;"
                + string.Concat(calls.Select(each => each.Call + ";")),
            version);
        var model = compilation.GetSemanticModel(compilation.SyntaxTrees[0]);
        Assert.That(compilation.GetDiagnostics().Where(each => each.Severity == DiagnosticSeverity.Error), Is.Empty);

        var bound = model.SyntaxTree.GetRoot().DescendantNodes().OfType<InvocationExpressionSyntax>().Select(call => (
            call.ToString(),
            ((IMethodSymbol)model.GetSymbolInfo(call).Symbol).Parameters[^1].Type.ToDisplayString(
                SymbolDisplayFormat.MinimallyQualifiedFormat)));
        Assert.That(bound, Is.EqualTo(calls));
    }
}
