using System.Text.RegularExpressions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests;

public class ManualTests
{
    private static readonly string[] Pages =
    [
        Repository.Path("README.md"),
        .. Directory.GetFiles(Repository.Path("docs"), "*.md"),
    ];

    [Fact]
    public void Manual_StaysShortEnoughToBeRead() =>
        Assert.InRange(Pages.Sum(page => Regex.Count(File.ReadAllText(page), @"\S+")), 1, 13_000);

    [Fact]
    public void Links_LeadToAFileAndAHeadingThatExist()
    {
        var links =
            from page in Pages
            from link in Regex.Matches(File.ReadAllText(page), @"\]\((?!https?:)([^)#]*)#?([^)]*)\)")
            let target = link.Groups[1].Value
            select (
                Page: page,
                File: target == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, target),
                Heading: link.Groups[2].Value
            );

        Assert.NotEmpty(links);
        Assert.All(links, link => Assert.True(Path.Exists(link.File)));
        Assert.All(links.Where(link => link.Heading != ""), link =>
            Assert.Contains(link.Heading, HeadingsOf(link.File))
        );
    }

    [Fact]
    public void Readme_LinksToEveryPage() =>
        Assert.All(Pages[1..], page => Assert.Contains($"(docs/{Path.GetFileName(page)})", File.ReadAllText(Pages[0])));

    /// <summary>As a link spells them.</summary>
    private static IEnumerable<string> HeadingsOf(string page) =>
        File.ReadLines(page)
            .Where(line => line.StartsWith('#'))
            .Select(line =>
                Regex.Replace(line.TrimStart('#', ' ').ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-')
            );
}
