using Microsoft.Extensions.Hosting;
using Pl0.Tests.Support;

namespace Pl0.Examples.Tests.Support;

/// <summary>What the tests of the Workflows example share.</summary>
internal static class Approvals
{
    public static string Source { get; } = File.ReadAllText(Repository.PathOf("examples", "Workflows", "approval.pl0"));

    public static HostApplicationBuilder NewHost() => Host.CreateEmptyApplicationBuilder(null);

    public static string Edited(string text, string replacement)
    {
        Assert.That(Source, Does.Contain(text));
        return Source.Replace(text, replacement, StringComparison.Ordinal);
    }
}
