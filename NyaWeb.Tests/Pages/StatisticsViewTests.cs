using NyaWeb.Pages.Shared;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class StatisticsViewTests(SampleSite sample, RecodedSite recoded)
    : IClassFixture<SampleSite>,
        IClassFixture<RecodedSite>
{
    private static readonly Login Central = Login.With($"{Login.G}department:o=LU");

    [Fact]
    public async Task Departments_EachOpenTheOfferingsThatTheyAddUp()
    {
        var visitor = await sample.Site.SignInAsync(Central);

        var page = await visitor.FollowAsync(await visitor.GetAsync("/statistics"), ".tabs [href*=departments]");

        var csv = (await visitor.UseFormAsync(page, "#selection", ("format", "csv"))).Csv();
        Assert.Equal(
            ["Institution Sökande", "3011 6", "4500 2", "4600 1", " 6"],
            csv.Select(row => $"{row[0]} {row[2]}")
        );
        Assert.Equal(3, page.Texts("#statistics tbody a").Length);
        foreach (var (link, row) in page.Attributes("#statistics tbody a", "href").Zip(csv[1..]))
        {
            var total = (await visitor.GetAsync($"{link}&format=csv")).Csv()[^1];
            Assert.Equal(total[2..16], row[2..16]);
        }
    }

    [Fact]
    public async Task LargeUniversity_BeginsWithItsDepartments_AndListsOfferingsOnlyWithinOne()
    {
        await using var site = new Site();
        using var export = new SampleExport();
        export.Edit("departments.csv", text =>
            text + string.Concat(Enumerable.Range(0, 12).Select(i => $"LU,D{i},Institution {i}\n"))
        );
        export.Edit("offerings.csv", text =>
            text + string.Concat(Enumerable.Range(0, 180).Select(i => $"HT2027,K{i},LU,D{i % 12},Kurs {i},7.5,3\n"))
        );
        export.ImportTo(site.Settings.Snapshots);
        var visitor = await site.SignInAsync(Central);

        var start = await visitor.GetAsync("/");
        var statistics = await visitor.FollowAsync(start, ".menu [href^='/statistics']");
        var department = await visitor.FollowAsync(start, "#offerings th [href*='department=D0']");

        Assert.Equal(
            (15, 15),
            (start.Texts("#offerings tbody tr").Length, statistics.Texts("#statistics tbody a").Length)
        );
        Assert.Empty(statistics.Texts("[type=checkbox]"));
        Assert.Equal(
            (15, 15),
            (department.Texts("#offerings th[scope=row]").Length, department.Texts("[type=checkbox]").Length)
        );
    }

    [Fact]
    public async Task Department_ThatHasLostAllItsOfferings_StillHasARow()
    {
        var visitor = await sample.Site.SignInAsync(Central);

        var csv = (await visitor.GetAsync("/statistics?view=departments&round=HT2026&compare=HT2027&format=csv")).Csv();

        Assert.Equal(["4500", "0", "2"], [csv[2][0], csv[2][2], csv[2][9]]);
    }

    [Fact]
    public async Task Department_OfAChosenOfferingThatHasMoved_IsComparedWithItsCounterpart()
    {
        await using var site = new Site();
        using var export = new SampleExport();
        export.Edit("offerings.csv", text => text.Change("HT2026,LU-ALG,LU,3011", "HT2026,LU-ALG,LU,4500"));
        export.ImportTo(site.Settings.Snapshots);

        var csv = (
            await (await site.SignInAsync()).GetAsync("/statistics?view=departments&offering=LU-ALG&format=csv")
        ).Csv();

        Assert.Equal(["3011 6 1", " 6 1"], csv[1..].Select(row => $"{row[0]} {row[2]} {row[9]}"));
    }

    [Fact]
    public async Task Export_OfOfferings_EndsWithTheDepartment() =>
        Assert.Equal(
            [
                ["Institution", "Institutionens namn"],
                ["3011", "Matematik"],
                ["", ""],
            ],
            (await (await sample.Site.SignInAsync()).GetAsync("/statistics?offering=LU-ALG&format=csv"))
                .Csv()
                .Select(row => row[^2..])
        );

    [Fact]
    public async Task Trend_IsTheSameWhicheverOfItsRoundsIsChosen()
    {
        await using var demo = new Site();
        var visitor = await demo.SignInAsync();

        var (latest, early) = (
            await visitor.GetAsync("/statistics"),
            await visitor.GetAsync("/statistics?round=HT2025")
        );

        Assert.InRange(latest.Texts("#trend tbody tr").Length, 4, 9);
        Assert.Equal(latest.Texts("#trend tbody tr"), early.Texts("#trend tbody tr"));
    }

    [Fact]
    public async Task Years_AgreeWithTheComparisonOfEachRound()
    {
        var visitor = await recoded.Site.SignInAsync();

        var years = (await visitor.GetAsync("/statistics?view=years&format=csv&lang=en")).Csv();

        var headings = years[0]
            .Where(heading => heading.StartsWith("Applicants HT", StringComparison.Ordinal))
            .ToList();
        Assert.Equal(["Applicants HT2025", "Applicants HT2026", "Applicants HT2027"], headings);
        foreach (var heading in headings[..^1])
        {
            var compared = (await visitor.GetAsync($"/statistics?compare={heading[^6..]}&format=csv")).Csv()[..^1];
            Assert.Equal(
                compared.Select(row => (row[0], row[Array.IndexOf(compared[0], heading)])),
                years.Select(row => (row[0], row[Array.IndexOf(years[0], heading)]))
            );
        }
    }

    [Theory]
    [InlineData("HT2027", "HT2023 HT2024 HT2025 HT2026 HT2027")]
    [InlineData("HT2022", "HT2021 HT2022")]
    [InlineData("VT2027", "VT2027")]
    public async Task Years_AreAtMostFiveOfTheSameKind_UpToTheChosenOne(string round, string shown)
    {
        await using var site = new Site();
        using var export = new SampleExport();
        var older = Enumerable.Range(2021, 5).ToList();
        export.Edit("rounds.csv", text => text + string.Concat(older.Select(year => $"HT{year},Höst {year}\n")));
        export.Edit("offerings.csv", text =>
            text + string.Concat(older.Select(year => $"HT{year},LU-{year},LU,3011,Algebra,7.5,3\n"))
        );
        export.ImportTo(site.Settings.Snapshots);

        var page = await (await site.SignInAsync()).GetAsync(
            $"/statistics?view=years&round={round}&sort=applicants&columns=all"
        );

        Assert.Equal(shown.Split(' '), page.Texts("#years thead th")[1..^3]);
    }

    [Fact]
    public async Task OneOffering_HasNoTotalChartOrNoteAboutTotals()
    {
        var visitor = await sample.Site.SignInAsync();

        var one = await visitor.GetAsync("/statistics?offering=LU-ALG");

        Assert.Empty(one.Texts(".total, figure, #per-place"));
        Assert.DoesNotContain("otal", string.Concat(one.Texts(".hint")));
        Assert.Equal(4, (await visitor.GetAsync("/statistics")).Texts(".total, figure, #per-place").Length);
        Assert.Equal(400, (await visitor.GetAsync("/statistics?view=weeks")).Status);
    }

    [Theory]
    [InlineData(-0.004, "0")]
    [InlineData(0.004, "0")]
    [InlineData(0.005, "+1")]
    public void Change_ThatRoundsToNothing_HasNoSign(double share, string text)
    {
        Assert.Equal(text, Wording.Change(share).TrimEnd('%').TrimEnd());
        Assert.False(double.IsNegative(Wording.Percent(share / 100, decimals: 1)));
    }
}
