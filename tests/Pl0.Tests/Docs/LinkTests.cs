using Pl0.Tests.Support;

namespace Pl0.Tests.Docs;

public sealed class LinkTests
{
    [TestCaseSource(typeof(Page), nameof(Page.Names))]
    public void RelativeLinksResolve(string page) => Assert.That(new Page(page).RelativeLinks.Where(link => !Resolves(page, link)), Is.Empty);

    [TestCase("limits.md", true)]
    [TestCase("limits.md#steps", true)]
    [TestCase("#limits-and-the-sandbox", true)]
    [TestCase("../src", true)]
    [TestCase("nowhere.md", false)]
    [TestCase("limits.md#nowhere", false)]
    public void BrokenLinksAreToldFromGoodOnes(string link, bool resolves) => Assert.That(Resolves("docs/limits.md", link), Is.EqualTo(resolves));

    private static bool Resolves(string page, string link)
    {
        var parts = link.Split('#', 2);
        var target = parts[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page), Uri.UnescapeDataString(parts[0]));
        return Path.Exists(Repository.PathOf(target)) && (parts is not [_, var anchor] || new Page(target).Anchors.Contains(anchor));
    }
}
