using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public sealed class NamesSite : SharedSite
{
    internal override void Prepare(SiteSettings settings)
    {
        string[] names =
        [
            "Anna,Carlsson",
            "Anna,Karlsson",
            "Karl,Öst",
            "Kärl,Berg",
            "Carl,Ek",
            "Sean,O'Brien",
            "Anna-Lena,Sjö",
            "Søren,Kjærgaard",
            "Jürgen,Müller",
            "Łukasz,Żak",
            ",Madonna",
            "Pia,Smith-O'Neill",
            "Ka\u02BBiulani,Wood",
            "Rosa,D' Angelo",
            "Tom,ODay Hart",
            "Nils,Andersson",
            "Johan,Holmström",
            "Mohammed,Ali",
            "Muhammad,Bari",
            "Mohamad,Cali",
            "Mahmoud,Dali",
            "Abdul Rahman,Faris",
            "Abdulrahman,Ghali",
            "Eva,Lind",
            .. Enumerable.Repeat("Eva,Lund", 120),
        ];
        using var export = new SampleExport();

        // They share one number, which is only a warning.
        export.Edit("applicants.csv", text =>
            text + string.Concat(names.Select((name, i) => $"n{i},19900101T007,{name},,,false\n"))
        );
        export.ImportTo(settings.Snapshots);
    }
}

public class SearchTests(NamesSite names) : IClassFixture<NamesSite>
{
    private const string Found = "#results a";

    [Theory]
    [InlineData("karl", "Öst, Karl|Berg, Kärl|Karlsson, Anna|Ek, Carl")]
    [InlineData("karlsson", "Karlsson, Anna|Carlsson, Anna")]
    [InlineData("carlson anna", "Carlsson, Anna|Karlsson, Anna")]
    [InlineData("obrien", "O'Brien, Sean")]
    [InlineData("O’Brien", "O'Brien, Sean")]
    [InlineData("brien", "O'Brien, Sean")]
    [InlineData("oneill", "Smith-O'Neill, Pia")]
    [InlineData("smith oneill", "Smith-O'Neill, Pia")]
    [InlineData("oneill-smith", "Smith-O'Neill, Pia")]
    [InlineData("kaiulani", "Wood, Ka\u02BBiulani")]
    [InlineData("Ka'iulani", "Wood, Ka\u02BBiulani")]
    [InlineData("dangelo", "D' Angelo, Rosa")]
    [InlineData("O'Day-Hart", "ODay Hart, Tom")]
    [InlineData("annalena", "Sjö, Anna-Lena")]
    [InlineData("anna lena", "Sjö, Anna-Lena")]
    [InlineData("soeren kjaergaard", "Kjærgaard, Søren")]
    [InlineData("sören kjärgård", "Kjærgaard, Søren")]
    [InlineData("mueller", "Müller, Jürgen")]
    [InlineData("lukasz zak", "Żak, Łukasz")]
    [InlineData("madonna", "Madonna")]
    [InlineData("åsa 030101", "Öberg, Åsa Linnéa")]
    [InlineData("2003-01-01 öberg", "Öberg, Åsa Linnéa")]
    [InlineData("öberg 20030101-2399", "Öberg, Åsa Linnéa")]
    [InlineData("bo 2023-12-29", "Ärlig, Bo")]
    [InlineData("åsa 030102", "")]
    public async Task Search_RanksTheClosestFirst(string query, string expected) =>
        Assert.Equal(
            expected,
            string.Join('|', (await (await names.Site.SignInAsync()).SearchAsync(query)).Texts(Found))
        );

    [Theory]
    [InlineData("Nils Andresson", "", "Andersson, Nils")]
    [InlineData("Johan Holmstöm", "", "Holmström, Johan")]
    [InlineData("Nis Andersson", "", "Andersson, Nils")]
    [InlineData("Andersson Ns", "", "")]
    [InlineData("Mohammed Ai", "", "Ali, Mohammed")]
    [InlineData("olmström", "", "Holmström, Johan")]
    [InlineData("Nils Andersxon 900101", "", "Andersson, Nils")]
    [InlineData("Nils Andresson 900102", "", "")]
    [InlineData("Nlis Andresson", "", "")]
    [InlineData("Mohammed", "Ali, Mohammed", "Bari, Muhammad|Cali, Mohamad")]
    [InlineData("Abdulrahman", "Ghali, Abdulrahman", "Faris, Abdul Rahman")]
    [InlineData("Abdul Rahman", "Faris, Abdul Rahman", "Ghali, Abdulrahman")]
    [InlineData("Hemlg Skyddad", "", "")]
    public async Task Search_ShowsNearMatchesAfterTheExactOnes_AndSaysThatTheyAreNear(
        string query,
        string exact,
        string near
    )
    {
        var page = await (await names.Site.SignInAsync()).SearchAsync(query);

        Assert.Equal(exact, string.Join('|', page.Texts("#results tbody:not(#near) a")));
        Assert.Equal(near, string.Join('|', page.Texts("#near a")));
        Assert.Equal(near != "", page.Text().Contains("Nära träffar."));
    }

    [Fact]
    public async Task SearchWithinAList_HasNoNearMatches()
    {
        var visitor = await names.Site.SignInAsync();

        var list = await visitor.UseFormAsync(await visitor.GetAsync("/lists"), "#selection", ("query", "Zettreberg"));

        Assert.Single(list.Texts("#empty"));
        Assert.Single((await visitor.SearchAsync("Zettreberg")).Texts("#near a"));
    }

    [Fact]
    public async Task Search_ManyMatches_PagesThemAll()
    {
        var visitor = await names.Site.SignInAsync();
        var page = await visitor.SearchAsync("eva lund");
        Assert.StartsWith("120 sökande Visar 1–50", page.Text("caption"));

        List<string> links = [.. page.Attributes(Found, "href")];
        while (page.Texts("[rel=next]").Length > 0)
        {
            page = await visitor.FollowAsync(page, "[rel=next]");
            links.AddRange(page.Attributes(Found, "href"));
        }

        Assert.Equal(["Lind, Eva"], page.Texts("#near a"));
        Assert.Equal(121, links.Select(link => link.Split('?')[0]).Distinct().Count());
    }

    [Theory]
    [InlineData(
        "HT2027,LU-ALG,1,,struck,,,,,,|HT2027,LU-SPR,2,,conditional,,,,,,",
        "Val 2: Språk LU HT2027 Villkorligt antagen"
    )]
    [InlineData("HT2027,LU-ALG,1,,struck,,,,,,|HT2027,LU-SPR,2,,reserve,,,4,,,", "Val 2: Språk LU HT2027 Reserv 4")]
    [InlineData(
        "HT2027,LU-ALG,1,,reserve,,,4,,,|HT2027,LU-SPR,2,,admitted,,,,,nej,",
        "Val 1: Algebra LU HT2027 Reserv 4"
    )]
    [InlineData(
        "HT2028,LU-NY,1,,declined,,,,,,|HT2027,LU-ALG,1,,admitted,,,,,,",
        "Val 1: Ny LU HT2028 Tackat nej|Val 1: Algebra LU HT2027 Antagen"
    )]
    [InlineData("HT2027,LU-ALG,1,,admitted,,,,,nej,", "Val 1: Algebra LU HT2027 Tackat nej")]
    [InlineData("HT2027,LU-ALG,1,,struck,,,,,,|HT2026,LU-OLD,1,,admitted,,,,,,", "Val 1: Algebra LU HT2027 Struken")]
    [InlineData(
        "HT2027,LU-ALG,1,,struck,,,,,,|MASTERHT27,LU-MAS,1,,admitted,,,,,,",
        "Val 1: Algebra LU HT2027 Struken|Val 1: Master LU MASTERHT27 Antagen"
    )]
    public async Task Hit_ShowsAPlaceThatIsHeld_OrElseAQueue_InEveryRunningRound(string applications, string lines)
    {
        await using var site = new Site();
        using var export = RoundSite.Export();
        export.Edit("rounds.csv", text => text + "HT2028,Höst 2028,\nHT2026,Höst 2026,\nMASTERHT27,Master 2027,\n");
        export.Edit("offerings.csv", text =>
            text
            + "HT2028,LU-NY,LU,3011,Ny,,,,,\nHT2026,LU-OLD,LU,3011,Förr,,,,,\nMASTERHT27,LU-MAS,LU,3011,Master,,,,,\n"
        );
        export.Edit("applications.csv", text =>
            text + string.Concat(applications.Split('|').Select(row => $"a7,{row}\n"))
        );
        export.ImportTo(site.Settings.Snapshots);

        var page = await (await site.SignInAsync()).SearchAsync("ulla");

        Assert.Equal(lines.Split('|'), page.Texts("#results .line"));
    }

    [Fact]
    public async Task Search_SomeoneWhoHasAppliedToANewRound_StillShowsTheirPlaceInTheCurrentOne()
    {
        await using var site = new Site();
        using var export = new SampleExport();
        export.Edit("rounds.csv", text => text + "VT2028,Vårtermin 2028\n");
        export.Edit("offerings.csv", text => text + "VT2028,LU-NY,LU,3011,Ny kurs,7.5,2\n");
        export.Edit("applications.csv", text => text + "a1,VT2028,LU-NY,1,,pending,,,\n");
        export.ImportTo(site.Settings.Snapshots);

        var page = await (await site.SignInAsync()).SearchAsync("åsa");

        Assert.Equal(
            ["Val 1: Ny kurs LU VT2028 Ej behandlad", "Val 1: Algebra LU HT2027 Antagen"],
            page.Texts("#results .line")
        );
    }

    [Fact]
    public async Task Search_ShowsTheLatestApplication() =>
        Assert.EndsWith(
            "Algebra LU HT2027 Antagen",
            (await (await names.Site.SignInAsync()).SearchAsync("åsa")).Text("#results tbody tr")
        );

    [Theory]
    [InlineData("/")]
    [InlineData("/applicants")]
    public async Task OwnForm_LeadsToAnAddressThatSurvivesBackAndAnotherLanguage(string start)
    {
        var visitor = await names.Site.SignInAsync();

        var results = await visitor.UseFormAsync(
            await visitor.GetAsync(start),
            "[role=search]",
            ("query", "200301012399")
        );
        var english = await visitor.FollowAsync(results, ".language");
        var back = await visitor.FollowAsync(await visitor.FollowAsync(results, Found), ".back a");

        Assert.StartsWith("/applicants?search=", results.Address);
        Assert.DoesNotContain("0301", results.Address);
        Assert.All([english, back], page => Assert.Equal(["Öberg, Åsa Linnéa"], page.Texts(Found)));
        Assert.Equal(["200301012399"], english.Attributes("#query", "value"));
    }

    [Fact]
    public async Task Address_OpensAfterANewSignInButNotForAnotherUserOrAltered()
    {
        var visitor = await names.Site.SignInAsync();
        var address = (await visitor.SearchAsync("åsa")).Attributes(".language", "href")[0].Replace("&lang=en", "");
        Assert.Single((await (await names.Site.SignInAsync()).GetAsync(address)).Texts(Found));

        Reply[] replies =
        [
            await (await names.Site.SignInAsync(new() { User = "next" })).GetAsync(address),
            await visitor.GetAsync(address[..^4]),
            await visitor.GetAsync($"{address}*"),
        ];

        Assert.All(replies, reply =>
            Assert.Equal((404, "Sökningen kan inte öppnas"), (reply.Status, reply.Text("h1")))
        );
    }
}
