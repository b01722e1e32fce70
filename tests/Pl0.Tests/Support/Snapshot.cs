using System.Runtime.CompilerServices;
using VerifyTests;

namespace Pl0.Tests.Support;

/// <summary>Compares text with <c>Snapshots/Fixture.Test.verified.txt</c> beside the test's source file.</summary>
internal static class Snapshot
{
    public static async Task Verify(string text, [CallerFilePath] string sourceFile = "")
    {
        var test = TestContext.CurrentContext.Test;
        var name = string.Join('_', test.Arguments.Prepend($"{test.ClassName.Split('.')[^1]}.{test.MethodName}"));
        var settings = new VerifySettings();
        settings.DisableDiff();
        using var verifier = new InnerVerifier(Path.Combine(Path.GetDirectoryName(sourceFile), "Snapshots"), name, settings);
        await verifier.Verify(text);
    }
}
