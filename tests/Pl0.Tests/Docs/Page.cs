using System.Text.RegularExpressions;
using Pl0.Tests.Support;

namespace Pl0.Tests.Docs;

/// <summary>A fenced block, with the <c>input</c> and <c>output</c> blocks that follow it, where it has them.</summary>
public sealed record Sample(string Page, int Line, string Language, string Text, string Input, string Output)
{
    public override string ToString() => $"{Page}:{Line}";
}

/// <summary>A Markdown file of the repository, named by its path from the root.</summary>
internal sealed partial class Page(string name)
{
    private readonly string _text = File.ReadAllText(Repository.PathOf(name));

    /// <summary>The manual, and the READMEs of the repository, the examples, the benchmarks and the packages.</summary>
    public static IEnumerable<string> Names =>
        Directory.GetDirectories(Repository.PathOf("src")).Concat(Directory.GetDirectories(Repository.Root)).Append(Repository.Root)
            .Where(folder => !Path.GetFileName(folder).StartsWith('.'))
            .SelectMany(folder => Directory.GetFiles(folder, "*.md"))
            .Select(path => Path.GetRelativePath(Repository.Root, path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal);

    /// <summary>The targets of links and images, apart from those on other sites.</summary>
    public IEnumerable<string> RelativeLinks =>
        Link().Matches(CodeSpan().Replace(Prose, "")).Select(link => link.Groups["target"].Value).Where(target => !target.Contains(':'));

    /// <summary>The anchors that GitHub gives the headings. One that repeats gets a number.</summary>
    public IEnumerable<string> Anchors =>
        Heading().Matches(Prose)
            .GroupBy(heading => Punctuation().Replace(heading.Groups["title"].Value, "").Replace(' ', '-').ToLowerInvariant())
            .SelectMany(same => same.Select((_, index) => index == 0 ? same.Key : $"{same.Key}-{index}"));

    public IEnumerable<Sample> Samples
    {
        get
        {
            var blocks = new Queue<Match>(Fence().Matches(_text));
            while (blocks.TryDequeue(out var block))
            {
                int line = _text.AsSpan(0, block.Index).Count('\n') + 1;
                yield return new Sample(name, line, block.Groups["language"].Value, TextOf(block), Take("input"), Take("output"));
            }

            string Take(string language) => blocks.TryPeek(out var next) && next.Groups["language"].Value == language ? TextOf(blocks.Dequeue()) : null;
        }
    }

    private string Prose => Fence().Replace(_text, "");

    // A block inside a list item is indented as a whole.
    private static string TextOf(Match block) => Regex.Replace(block.Groups["text"].Value, $"^{block.Groups["indent"].Value}", "", RegexOptions.Multiline);

    [GeneratedRegex(@"^(?<indent> *)```(?<language>\S*)\n(?<text>(.*\n)*?) *```$", RegexOptions.Multiline)]
    private static partial Regex Fence();

    [GeneratedRegex("`[^`\n]*`")]
    private static partial Regex CodeSpan();

    [GeneratedRegex(@"\]\((?<target>[^)\s]+)[^)]*\)|\b(src|href)=""(?<target>[^""]+)""")]
    private static partial Regex Link();

    [GeneratedRegex("^#+ +(?<title>.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex Punctuation();
}
