using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

/// <summary>The sample round with 160 more offerings, which have codes of 32 characters and belong to 2 departments.</summary>
public sealed class ManyOfferingsSite : SharedSite
{
    public static string Code(int number) => $"LU-{number:000}".PadRight(32, 'X');

    internal override void Prepare(SiteSettings settings)
    {
        using var export = RoundSite.Export();
        export.Edit("offerings.csv", text =>
            text
            + string.Concat(
                Enumerable
                    .Range(0, 160)
                    .Select(i => $"HT2027,{Code(i)},LU,{(i < 80 ? 3011 : 4500)},Kurs {i:000},7.5,5,,,\n")
            )
        );
        export.ImportTo(settings.Snapshots);
        export.Edit("applications.csv", text =>
            text.Replace("a6,HT2027,LU-SPR,1,,pending", "a6,HT2027,LU-SPR,1,,admitted")
        );
        export.ImportTo(settings.Snapshots);
    }
}

/// <summary>A bookmark of the start page with one's own courses, and the day's first clicks from there.</summary>
public class MorningTests(ManyOfferingsSite many) : IClassFixture<ManyOfferingsSite>
{
    private const string Mine = "/?round=HT2027&offering=LU-ALG&offering=LU-SPR";

    [Theory]
    [InlineData(2)]
    [InlineData(100)]
    public async Task Bookmark_OpenedSignedOut_KeepsItsCoursesThroughTheSignIn(int count)
    {
        var visitor = many.Site.Visitor();
        var bookmark = $"/?{Offerings(count)}";
        var button = (await visitor.GetAsync(bookmark)).Attributes("main .button", "href")[0];
        var returnUrl = Uri.UnescapeDataString(button.Split("returnUrl=")[1]);

        var signedIn = await visitor.PostResponseAsync(await visitor.FetchResponseAsync(returnUrl: returnUrl));

        Assert.Equal(bookmark, signedIn.Location);
        var start = await visitor.GetAsync(bookmark);
        Assert.Equal(count, start.Texts("#offerings th[scope=row]").Length);
        var list = await visitor.FollowAsync(start, ".menu [href^='/lists']");
        var admitted = await visitor.FollowAsync(list, ".tabs [href*=admitted]");
        Assert.Equal($"Antagna: {count} valda anmälningsalternativ", admitted.Text("h1"));
    }

    [Fact]
    public async Task StartPage_LeadsWithWhereAReserveCanBeCalled_AndThenWithWhatHasChanged()
    {
        var visitor = await many.Site.SignInAsync();

        var start = await visitor.GetAsync(Mine);

        // Algebra has 2 places, an intake of 3, and 2 who hold a place.
        Assert.Equal(
            ["En reserv kan kallas", "Algebra LU-ALG 1 5 2 2", "Ändrad", "Språk LU-SPR 1 1 3 1 0"],
            start.Texts("#offerings tbody tr")
        );
        Assert.Equal("Reserver: Algebra (LU-ALG)", (await visitor.FollowAsync(start, ".call a")).Text("h1"));
        var csv = (await visitor.GetAsync("/statistics?offering=LU-ALG&format=csv")).Csv();
        Assert.Equal("0", csv[1][Array.IndexOf(csv[0], "Lediga platser")]);
    }

    [Fact]
    public async Task Controls_AreOneForm_WhoseAddressHasADayOnlyIfOneWasChosen()
    {
        var visitor = await many.Site.SignInAsync();
        var start = await visitor.GetAsync(Mine);

        var ticked = await visitor.UseFormAsync(start, "#selection", ("offering", "LU-ALG"));
        var both = await visitor.UseFormAsync(start, "#selection", ("offering", "LU-ALG"), ("since", "2026-12-19"));

        Assert.Equal("/?round=HT2027&offering=LU-ALG", ticked.Address);
        Assert.Equal("/?round=HT2027&offering=LU-ALG&since=2026-12-19", both.Address);
        Assert.Equal(ticked.Address, (await visitor.UseFormAsync(both, "#selection", ("period", "import"))).Address);
    }

    [Theory]
    [InlineData(Mine, "#offerings th a")]
    [InlineData(Mine, "#offerings .changed a")]
    [InlineData("/statistics?round=HT2027&offering=LU-ALG&offering=LU-SPR", "#statistics tbody a")]
    public async Task OneCourse_LeadsBackToThemAll_UntilOthersAreChosen(string address, string link)
    {
        var visitor = await many.Site.SignInAsync();
        var one = await visitor.FollowAsync(await visitor.GetAsync(address), link);

        var addresses = await visitor.UseFormAsync(one, "#selection", ("view", "emails"));
        var other = await visitor.UseFormAsync(one, "#selection", ("offering", ""));

        Assert.Equal(
            [address, Mine],
            [.. addresses.Attributes("#my-offerings", "href"), .. one.Attributes(".brand", "href")]
        );
        Assert.Empty(other.Texts("#my-offerings"));
        Assert.All(one.Attributes(".shortcuts a", "href"), shortcut =>
            Assert.EndsWith(Uri.EscapeDataString(address), shortcut)
        );
    }

    [Theory]
    [InlineData("/")]
    [InlineData("/lists?department=3011")]
    [InlineData("/statistics")]
    public async Task CoursesOfTwoDepartments_CanBeTickedTogether(string address)
    {
        var visitor = await many.Site.SignInAsync();
        var page = await visitor.GetAsync(address);
        Assert.Single(page.Texts("#pick-all"));

        var picking = await visitor.UseFormAsync(page, "#selection", ("offering", "LU-ALG"), ("pick", "all"));
        var chosen = await visitor.UseFormAsync(picking, "#selection", ("offering", "LU-ALG"), ("offering", "LU-SPR"));

        Assert.Equal(162, picking.Texts("#offering-picker[open] label").Length);
        Assert.Equal(["LU-ALG"], picking.Attributes("[checked]", "value"));
        Assert.EndsWith("2 valda anmälningsalternativ", chosen.Text("h1"));
        Assert.Empty(chosen.Texts("#offering-picker[open]"));
    }

    [Theory]
    [InlineData("/")]
    [InlineData("/lists?kind=admitted")]
    public async Task TooManyTicks_AreRefusedButKept(string address)
    {
        var visitor = await many.Site.SignInAsync();
        (string, string?)[] ticks =
        [
            .. Enumerable.Range(0, 101).Select(i => ("offering", (string?)ManyOfferingsSite.Code(i))),
        ];

        var refused = await visitor.UseFormAsync(
            await visitor.GetAsync(address),
            "#selection",
            [.. ticks, ("since", "2026-12-19")]
        );
        var fewer = await visitor.UseFormAsync(refused, "#fewer", ticks[1..]);

        Assert.Equal((400, 101), (refused.Status, refused.Texts("#fewer [checked]").Length));
        Assert.EndsWith("100 valda anmälningsalternativ", fewer.Text("h1"));
        Assert.Equal(["2026-12-19"], fewer.Attributes("#since", "value"));
    }

    [Theory]
    [InlineData("change=lost", "Förlorat en plats")]
    [InlineData("kind=admitted&change=admitted", "Nyantagna")]
    [InlineData("since=2026-01-01", "Ändringar")]
    [InlineData("kind=admitted&answer=none", "Antagna som inte har svarat")]
    [InlineData("kind=reserves&next=3", "Nästa reserver")]
    public async Task List_IsHeadedByItsTask(string query, string task) =>
        Assert.Equal(
            $"{task}: alla mina institutioner",
            (await (await many.Site.SignInAsync()).GetAsync($"/lists?{query}")).Text("h1")
        );

    [Theory]
    [InlineData("a1", "Antagen Algebra, LU · Har tackat ja", 2)]
    [InlineData("a4", "Reserv 2 (BI) Algebra, LU", 0)]
    [InlineData("a3", "Struken Algebra, LU", 0)]
    public async Task Applicant_BeginsWithWhereTheyStand_AndAPlaceThatIsGivenUpIsNotGreen(
        string id,
        string standing,
        int green
    )
    {
        var page = await (await many.Site.SignInAsync()).GetAsync($"/applicants/{id}");

        Assert.Equal(standing, page.Text(".title + #summary .standing dd"));
        Assert.Equal(green, page.Texts(".tag.good").Length);
        Assert.Contains("inte köplatser eller orsaker", page.Text("#history-from"));
    }

    private static string Offerings(int count) =>
        string.Join('&', Enumerable.Range(30, count).Select(i => $"offering={ManyOfferingsSite.Code(i)}"));
}
