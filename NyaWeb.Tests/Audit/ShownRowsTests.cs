using System.Text;
using System.Text.RegularExpressions;
using NyaWeb.Audit;
using NyaWeb.Audit.Reading;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Fuzzing;
using NyaWeb.Tests.Pages;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Audit;

/// <summary>
/// 1,200 people over 2 nights. Their given names are shared by 1,100, 70 and 30, which is on both sides of the sizes at
/// which a page, a count and an audit line are full. On the second night some have left or lost their places.
/// </summary>
public sealed class CrowdedSite : SharedSite
{
    public const int People = 1200;

    internal override void Prepare(SiteSettings settings)
    {
        settings["RateLimits:Enabled"] = "false";
        using var export = RoundSite.Export();
        var people = Enumerable.Range(0, People).ToList();
        static string Given(int i) =>
            i < 70 ? "Sigrid"
            : i < 100 ? "Tuva"
            : "Kim";
        export.Edit("applicants.csv", text =>
            text
            + string.Concat(
                people.Select(i =>
                    $"p{i}x,{ReportsFolder.Number(i)},{Given(i)},Namn p{i}x,{(i % 9 == 0 ? "" : $"p{i}x@example.org")},,{i % 41 == 40}\n"
                )
            )
        );

        var sample = File.ReadAllText(export.Folder["applications.csv"]);
        foreach (var night in new[] { 0, 1 })
        {
            export.Edit("applications.csv", _ => sample + string.Concat(people.Select(i => Rows(i, night))));
            export.SetDate(DateTimeOffset.UtcNow.AddDays(night - 1));
            export.ImportTo(settings.Snapshots, new(Force: true));
        }
    }

    private static string Rows(int i, int night)
    {
        var start = $"p{i}x,HT2027,{(i % 2 == 0 ? "LU-ALG" : "LU-SPR")},{1 + (i % 3)},ja";
        return (i % 7, night) switch
        {
            (0, 1) => "",
            (1, 1) => $"{start},admitted,BI,19,,,nej,\n",
            (2, _) or (3, 1) => $"{start},reserve,BI,15,{i + 9},,,ja\n{start},reserve,HP,1,{i + 9},,,ja\n",
            (4, 0) => $"{start},pending,,,,,,\n",
            _ => $"{start},admitted,BI,20,,,ja,\n",
        };
    }
}

public sealed class ShownRowsTests(CrowdedSite crowded) : IClassFixture<CrowdedSite>
{
    private static readonly string[][] Choices =
    [
        ["", "", "", "kind=admitted", "kind=reserves", "kind=reserves&next=60"],
        ["", "", "page=2", "view=print", "view=emails", "view=rollcall", "format=csv", "format=xlsx"],
        ["", "", "", "", "", "offering=LU-ALG", "department=4500"],
        ["", "", "", "", "change=lost", "change=lost", "change=admitted", "change=declined", "since=2020-01-01"],
        [
            .. Enumerable.Repeat("", 14),
            "answer=no",
            "answer=none",
            "result=reserve",
            "first=yes",
            "late=yes",
            "group=HP",
            "eligible=yes",
        ],
        ["", "sort=number", "sort=score&order=desc", "sort=changed"],
    ];

    private Site Site => crowded.Site;

    private AuditFolders Folders => new([Site.Settings.Folder["data/audit"]]);

    private AuditRecord LastRecord =>
        AuditRecord.Parse(Encoding.UTF8.GetBytes(Site.AuditText.TrimEnd().Split('\n')[^1]))!;

    [Fact]
    public async Task AnyList_IsRecordedAsShowingJustThoseWhomItShows()
    {
        var visitor = await Site.SignInAsync();
        List<string> searches = [""];
        foreach (var name in new[] { "Kim", "Sigrid", "Tuva" })
        {
            searches.Add((await visitor.SubmitAsync("/me", "/lists", ("query", name))).Location.Split('?')[1]);
        }

        List<int> sizes = [];
        await Fuzz.RunEveryCaseAsync(150, async mutator =>
        {
            var random = new Random(mutator.Seed);
            var parts = Choices.Append([.. searches]).Select(choice => random.GetItems(choice, 1)[0]);
            var address = $"/lists?{string.Join('&', parts.Where(part => part != ""))}";

            var reply = await visitor.GetAsync(address);

            Assert.Equal((address, 200), (address, reply.Status));
            var text = address.Contains("xlsx") ? string.Join('|', reply.Xlsx().SelectMany(row => row)) : reply.Body;
            sizes.Add(AssertRecorded(address, text));
        });

        Assert.Contains(sizes, size => size is > 0 and <= 50);
        Assert.Contains(sizes, size => size > 1000);
    }

    [Theory]
    [InlineData("Kim", 1)]
    [InlineData("Kim", 21)]
    [InlineData("Sigrid", 2)]
    [InlineData("Tuva", 1)]
    public async Task Search_IsRecordedAsShowingJustItsPage(string name, int page)
    {
        var visitor = await Site.SignInAsync();
        var results = await visitor.SubmitAsync("/me", "/applicants", ("query", name), ("redirect", "true"));

        var reply = await visitor.GetAsync($"{results.Location}&page={page}");

        Assert.NotEqual(0, AssertRecorded(name, reply.Body));
    }

    [Fact]
    public async Task Answer_TellsThoseOnThePageFromThoseWhoWereOnlyCounted()
    {
        var visitor = await Site.SignInAsync(new() { User = "asker" });
        var lost = await visitor.SubmitAsync("/me", "/lists?change=lost", ("query", "Sigrid"));
        Assert.Contains("p7x", (await visitor.GetAsync(lost.Location)).Body);
        Assert.DoesNotContain("p9x", (await visitor.SearchAsync("Sigrid")).Body);

        string Answer(string id, params string[] flags) =>
            Cli.Run(Site.Settings, ["audit", "--applicant", id, "--user", "asker@lu.se", .. flags]).Output;

        Assert.Matches("view-list .* Round=.*\n.*search ", Answer("p7x"));
        Assert.DoesNotMatch("view-list .*counted", Answer("p7x"));
        Assert.Matches(@"search .*\(counted, not shown\)", Answer("p9x"));
        Assert.Contains("\"shown\":false", Answer("p9x", "--json"));
        Assert.DoesNotContain("\"shown\":true", Answer("p9x", "--json"));
        Assert.Equal(0, Cli.Run(Site.Settings, "audit", "verify").Status);
    }

    /// <summary>Returns how many people the response shows.</summary>
    private int AssertRecorded(string address, string response)
    {
        // A sealed search or a form's token can have any letters in it.
        var withoutTokens = Regex.Replace(response, @"CfDJ8[\w-]+", "");
        var shown = Regex.Matches(withoutTokens, "p[0-9]+x").Select(id => id.Value).ToHashSet();
        var (record, folders) = (LastRecord, Folders);
        var listed = ((NyaWeb.Audit.Events.ApplicantsEvent)record.Event!).OnScreen()!;
        var recorded = listed.Applicants ?? [.. IdsIn(listed.ApplicantList!)];

        Assert.True(
            shown.SetEquals(recorded.Where(id => id.EndsWith('x'))),
            $"{address} shows others than it records."
        );
        var everyone = record.ListFiles.Take(1).SelectMany(IdsIn).ToHashSet();
        Assert.All(shown, id =>
            Assert.True(everyone.Contains(id) || record.Names(id), $"{address} hides {id} from the answer.")
        );
        Assert.All(shown.TakeLast(1), id =>
            Assert.True(new AuditQuestion(id, null, null, null, null).Matches(record, folders))
        );
        return shown.Count;
    }

    private IEnumerable<string> IdsIn(string list) =>
        TextLines
            .In(Site.Settings.Folder[$"data/audit/lists/{list}.txt.gz"])
            .Select(line => Encoding.UTF8.GetString(line.Bytes));
}
