using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

/// <summary>Following a round from day to day.</summary>
public class FollowingTests(ChangingSite changing) : IClassFixture<ChangingSite>
{
    private const string Hidden = "Skyddade personuppgifter";

    [Theory]
    [InlineData("since=2026-07-12", $"Zetterberg,Åkesson-Berg,Åkesson-Berg,Öberg,{Hidden}")]
    [InlineData("since=2026-07-10&offering=LU-ALG", $"=1+1,Zetterberg,Åkesson-Berg,Ärlig,Öberg,{Hidden}")]
    [InlineData("since=0001-01-01&offering=LU-SPR", "Åkesson-Berg")]
    [InlineData("since=2026-07-13", "")]
    [InlineData("since=2026-07-12&change=admitted", $"Åkesson-Berg,{Hidden}")]
    [InlineData("change=admitted&sort=changed", $"Ärlig,Åkesson-Berg,{Hidden}")]
    [InlineData("change=declined", "=1+1")]
    [InlineData("change=accepted", "Öberg")]
    [InlineData("answer=yes", "Öberg")]
    [InlineData("answer=no", "=1+1,Öberg")]
    [InlineData("kind=admitted&answer=none", $"Zetterberg,Åkesson-Berg,Ärlig,{Hidden}")]
    [InlineData("late=yes", "Åkesson-Berg,Ärlig")]
    [InlineData("late=no&kind=admitted", $"Zetterberg,Åkesson-Berg,Öberg,{Hidden}")]
    [InlineData("kind=reserves&next=1", "Ärlig,Ärlig")]
    [InlineData("kind=reserves&next=2&group=BI", $"Ärlig,=1+1,{Hidden}")]
    [InlineData("kind=reserves&next=99&group=BI&sort=name", $"=1+1,Uppsalason,Ärlig,{Hidden}")]
    public async Task Filter_GivesTheSamePeopleInEveryView(string filters, string familyNames)
    {
        var visitor = await changing.Site.SignInAsync();
        var page = await visitor.GetAsync($"/lists?{filters}");
        Task<Reply> UseAsync(string button, string value) => visitor.UseFormAsync(page, "#selection", (button, value));

        var csv = (await UseAsync("format", "csv")).Csv().Skip(1).ToList();
        var addresses = (await UseAsync("view", "emails")).Texts("#addresses").SelectMany(text => text.Split("; "));

        Assert.Equal(familyNames, FamilyNames(page));
        Assert.Equal(familyNames, FamilyNames(await UseAsync("view", "print")));
        Assert.Equal(familyNames, string.Join(',', csv.Select(row => row[0].TrimStart('\''))));
        Assert.Equal(csv.Select(row => row[3]).Except([""]).Order(), addresses.Except([""]).Order());
    }

    [Fact]
    public async Task Next_IsCountedBeforeASearchAndLeftBehindByTheOtherTabs()
    {
        var visitor = await changing.Site.SignInAsync();
        var page = await visitor.GetAsync("/lists?kind=reserves&next=1");

        var searched = await visitor.UseFormAsync(page, "#selection", ("query", "Uppsalason"));
        var admitted = await visitor.FollowAsync(page, ".tabs [href*=admitted]");

        Assert.Equal("", FamilyNames(searched));
        Assert.Equal(["Sökande 7", "Antagna 5", "Reserver 1"], page.Texts(".tabs a"));
        Assert.Equal("Antagna 5", admitted.Text(".tabs [aria-current]"));
    }

    [Fact]
    public async Task Queue_ShowsItsOfferingsPlacesAndLinksToPhones()
    {
        await using var site = new Site();
        using var export = RoundSite.Export();
        export.Edit("applicants.csv", text => text.Replace("0701740606", "+46 (0)70-174 06 06"));
        export.ImportTo(site.Settings.Snapshots);

        var page = await (await site.SignInAsync()).GetAsync("/lists?kind=reserves&group=HP&next=1");

        Assert.Equal(
            "Platser: 2 · Antagningstal: 3 · Har plats: 2 · Tackat ja: 1 · Plats för fler: 1",
            page.Text(".queue-figures")
        );
        Assert.Equal(["tel:+46701740606"], page.Attributes("#list td a", "href"));
    }

    [Fact]
    public async Task Export_HasTheLastChange()
    {
        var csv = await GetAsync("/lists?offering=LU-SPR&late=yes&format=csv");
        var xlsx = await GetAsync("/lists?change=declined&format=xlsx");
        var unchanged = await GetAsync("/lists?kind=reserves&group=HP&format=csv");

        Assert.Equal(
            [
                ["Ändrad", "Tidigare resultat"],
                ["2026-07-12", "Ny anmälan"],
            ],
            csv.Csv().Select(row => row[19..21])
        );
        Assert.Equal(["\"2026-07-10\"", "\"Antagen\""], xlsx.Xlsx()[1][19..21]);
        Assert.Equal(["", ""], unchanged.Csv()[1][19..21]);
    }

    [Fact]
    public async Task Changes_ShowTheDayAndBothResultsAndSayWhatIsLeftOut()
    {
        var visitor = await changing.Site.SignInAsync();
        var page = await visitor.UseFormAsync(
            await visitor.GetAsync("/lists?offering=LU-ALG"),
            "#selection",
            ("since", "2026-07-10")
        );

        Assert.Equal(
            [
                "Namn Ändrad Tidigare Resultat Svar Personnummer Anmärkning",
                "=1+1, <b>Ivar</b> 2026-07-10 Antagen Tackat nej 19900101-T015",
                "Zetterberg, Wilma 2026-07-12 Villkorligt antagen Antagen Ej svarat 19200101-T036",
                "Åkesson-Berg, Zoë 2026-07-12 Reserv Antagen Ej svarat 19900101-T007",
                "Ärlig, Bo 2026-07-10 Reserv Antagen Ej svarat 20231289-2397 Sen anmälan",
                "Öberg, Åsa Linnéa 2026-07-12 Antagen Antagen Har tackat ja 20030101-2399",
                $"{Hidden} 2026-07-12 Reserv Antagen Ej svarat",
            ],
            page.Texts("#list tr")
        );
        Assert.Contains("har försvunnit ur uttaget", page.Text("#changes-hint"));
        Assert.Empty((await visitor.FollowAsync(page, ".tags a")).Texts("#changes-hint"));
    }

    [Fact]
    public async Task LostPlace_ShowsItsSelectionGroupOnThePageAndInTheExport()
    {
        var page = await GetAsync("/lists?change=lost&offering=LU-ALG&since=2026-07-10");
        var csv = (await GetAsync("/lists?change=lost&group=BI&format=csv")).Csv();

        Assert.Equal(
            [
                "Namn Ändrad Tidigare Resultat Platsens urvalsgrupp Personnummer",
                "=1+1, <b>Ivar</b> 2026-07-10 Antagen Tackat nej BI 19900101-T015",
            ],
            page.Texts("#list tr")
        );
        Assert.Equal(["Platsens urvalsgrupp", "BI"], csv.Select(row => row[25]));
    }

    [Theory]
    [InlineData("since=2026-07-09", true)]
    [InlineData("change=admitted&view=emails", true)]
    [InlineData("since=2026-07-10", false)]
    public async Task Page_AskedAboutADayBeforeTheHistory_SaysWhenItBegins(string filters, bool isBefore) =>
        Assert.Equal(
            isBefore ? ["Ändringar är kända från 2026-07-09 05:30. Det som ändrades före det kan saknas."] : [],
            (await GetAsync($"/lists?{filters}")).Texts("#history-begins")
        );

    [Fact]
    public async Task Changes_AfterAFirstImport_AreSaidNotToBeKnown()
    {
        var settings = new SiteSettings();
        using var export = RoundSite.Export();
        export.ImportTo(settings.Snapshots);
        await using var site = new Site(settings);

        var page = await (await site.SignInAsync()).GetAsync("/lists?since=2026-07-01");

        Assert.Contains("då historiken börjar", page.Text("#empty"));
    }

    [Theory]
    [InlineData("kind=admitted&offering=LU-ALG&first=yes", "Namn|Resultat|Svar|Personnummer|E-post|Anmärkning")]
    [InlineData("result=declined&eligible=yes", "Namn|Personnummer|Anmälningsalternativ|Prioritet|Meritvärde")]
    [InlineData(
        "result=pending&offering=LU-SPR&sort=changed",
        "Namn|Ändrad|Personnummer|E-post|Prioritet|Behörig|Anmärkning"
    )]
    public async Task Columns_ThatSayNothing_AreLeftOut(string filters, string headings) =>
        Assert.Equal(headings.Split('|'), (await GetAsync($"/lists?{filters}")).Texts("#list thead th"));

    [Fact]
    public async Task Applicant_WhoHasNotAnswered_IsSaidNotToHave() =>
        Assert.Contains("Antagen Ej svarat", (await GetAsync("/applicants/a3")).Text(".applications"));

    [Theory]
    [InlineData("a1", "2026-07-12 Antagen → Antagen, har tackat ja")]
    [InlineData("a3", "2026-07-12 Reserv → Antagen|2026-07-12 Ny anmälan → Ej behandlad")]
    [InlineData("a7", "2026-07-12 Reserv → Anmälan är borta")]
    public async Task Applicant_ShowsEachChangeWithItsDay(string id, string changes) =>
        Assert.Equal(changes.Split('|'), (await GetAsync($"/applicants/{id}")).Texts(".changes .line"));

    [Fact]
    public async Task Addresses_NameThoseWhoAreNotReached()
    {
        var page = await GetAsync("/lists?offering=LU-ALG&view=emails");

        Assert.Equal(
            [
                "=1+1, <b>Ivar</b>, 19900101-T015: giltig adress och telefonnummer saknas",
                "Åkesson-Berg, Zoë, 19900101-T007: giltig adress och telefonnummer saknas",
                "1 med skyddade personuppgifter, som inte kan namnges här",
            ],
            page.Texts("#unreached li")
        );
        Assert.Empty((await GetAsync("/lists?answer=yes&view=emails")).Texts("#unreached"));
    }

    [Theory]
    [InlineData("/")]
    [InlineData("/applicants")]
    [InlineData("/applicants/a1")]
    [InlineData("/lists")]
    [InlineData("/lists?view=emails")]
    [InlineData("/statistics")]
    public async Task DataDate_StandsBesideTheHeading(string url) =>
        Assert.Matches(
            "^Uppgifter från 2026-07-12 00:30, [0-9]+ dagar gamla$",
            (await GetAsync(url)).Text("h1 ~ .dated")
        );

    [Theory]
    [InlineData("/lists?department=4500&format=xlsx", "sokande-lu-ht2027-4500-2026-07-12.xlsx")]
    [InlineData("/statistics?format=csv", "statistik-lu-ht2027-2026-07-12.csv")]
    public async Task DataDate_EndsTheNameOfAFile(string url, string name) =>
        Assert.Equal($"attachment; filename={name}", (await GetAsync(url)).Header("Content-Disposition"));

    [Fact]
    public async Task RollCall_HasNamesAndDatesOfBirthUnderTheCourseAndTheDate()
    {
        var visitor = await changing.Site.SignInAsync();
        var list = await visitor.GetAsync("/lists?kind=admitted&sort=score&order=desc");

        var page = await visitor.UseFormAsync(list, "#selection", ("view", "rollcall"));

        Assert.Equal(
            [
                "Algebra (LU-ALG) Hösttermin 2027 · 5 antagna · Uppgifter från 2026-07-12 00:30",
                "Namn Födelsedatum Närvarande",
                "Zetterberg, Wilma 1920-01-01",
                "Åkesson-Berg, Zoë 1990-01-01",
                "Ärlig, Bo 2023-12-29",
                "Öberg, Åsa Linnéa 2003-01-01",
                Hidden,
            ],
            page.Texts(".rollcall tr")
        );
        Assert.Equal(5, page.Texts(".rollcall .box").Length);
        Assert.DoesNotContain("-2399", page.Body);
    }

    [Fact]
    public async Task RollCall_HasASheetForEachOfferingWithEachPersonOnce()
    {
        var everyone = await GetAsync("/lists?view=rollcall");
        var inTwoQueues = await GetAsync("/lists?view=rollcall&kind=reserves&next=1");

        Assert.Equal(["Algebra (LU-ALG)", "Språk (LU-SPR)"], everyone.Texts(".rollcall h2"));
        Assert.Equal(["Ärlig, Bo"], inTwoQueues.Texts(".rollcall tbody th"));
    }

    [Theory]
    [InlineData(
        "/",
        "Senaste ändringarna 4|Nyantagna 2|Förlorat en plats 0|Antagna som inte har svarat 4|Nästa 3 reserver i varje kö 3"
    )]
    [InlineData("/lists?offering=LU-SPR", "Senaste ändringarna 1|Förlorat en plats 0")]
    [InlineData(
        "/?since=2026-07-10",
        "Ändringar 6|Nyantagna 3|Förlorat en plats 1|Antagna som inte har svarat 4|Nästa 3 reserver i varje kö 3"
    )]
    [InlineData("/lists?kind=admitted", "Nyantagna 2|Antagna som inte har svarat 4")]
    [InlineData("/lists?kind=reserves", "Nästa 3 reserver i varje kö 3")]
    public async Task Shortcuts_LeadToListsOfAsManyPeopleAsTheySay(string url, string shortcuts)
    {
        var visitor = await changing.Site.SignInAsync();
        var page = await visitor.GetAsync(url);

        Assert.Equal(shortcuts.Split('|'), page.Texts(".shortcuts a"));
        foreach (var (count, link) in page.Texts(".shortcuts strong").Zip(page.Attributes(".shortcuts a", "href")))
        {
            Assert.Equal(count, (await visitor.GetAsync(link)).Text(".tabs [aria-current] span"));
        }
    }

    [Fact]
    public async Task StartPage_ForADay_ShowsWhichOfferingsHaveChangedAndLeadsToTheirLists()
    {
        var visitor = await changing.Site.SignInAsync();

        var start = await visitor.GetAsync("/?since=2026-07-10");

        Assert.Equal(["3", "1", "6", "1"], start.Texts("#offerings .changed"));
        foreach (var (count, link) in start.Texts(".changed").Zip(start.Attributes(".changed a", "href")))
        {
            Assert.Equal(count, (await visitor.GetAsync(link)).Text(".tabs [aria-current] span"));
        }

        var weekAgo = NyaWeb.Admissions.SwedishTime.DayOf(changing.Site.Now).AddDays(-6);
        Assert.Equal(
            [$"{weekAgo:O}"],
            (await visitor.UseFormAsync(start, "#selection", ("period", "week"))).Attributes("#since", "value")
        );
        Assert.Equal(
            [""],
            (await visitor.UseFormAsync(start, "#selection", ("period", "import"))).Attributes("#since", "value")
        );
        Assert.Single((await visitor.GetAsync("/?since=2026-07-01")).Texts("#history-begins"));
        Assert.Equal(400, (await visitor.GetAsync("/?since=friday")).Status);
    }

    [Fact]
    public async Task Accepted_StandBesideThePlaces()
    {
        Assert.Contains("Tackat ja Platser", (await GetAsync("/statistics?columns=all")).Text("#statistics thead"));
    }

    private static string FamilyNames(Reply page) =>
        string.Join(',', page.Texts("#list th[scope=row]").Select(name => name.Split(',')[0]));

    private async Task<Reply> GetAsync(string url) => await (await changing.Site.SignInAsync()).GetAsync(url);
}
