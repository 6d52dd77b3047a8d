using NyaWeb.Admissions;
using NyaWeb.Pages.Shared;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

/// <summary>One offering with 8 places and 58 applicants: 1 admitted, and then reserves, of whom the first has no number.</summary>
public sealed class QueueSite : SharedSite
{
    internal override void Prepare(SiteSettings settings)
    {
        using var export = new SampleExport();
        var people = Enumerable.Range(0, 58).ToList();
        export.Edit("offerings.csv", text => text + "HT2027,LU-KO,LU,3011,Kö _x2603_x2603_,7.5,8\n");
        export.Edit("applicants.csv", text =>
            text + string.Concat(people.Select(i => $"k{i},{ReportsFolder.Number(i)},Kim,Kö{i:00},,,false\n"))
        );
        export.Edit("applications.csv", text =>
            text
            + string.Concat(
                people.Select(i =>
                    $"k{i},HT2027,LU-KO,1,ja,{(i == 0 ? "admitted" : "reserve")},BI,10,{(i < 2 ? "" : i)}\n"
                )
            )
        );
        export.ImportTo(settings.Snapshots);
    }
}

public class QueueTests(QueueSite queue) : IClassFixture<QueueSite>
{
    [Fact]
    public async Task Halves_RoundUpOnScreen_AndTheExportKeepsItsDecimals()
    {
        var page = await GetAsync("/statistics?offering=LU-KO&columns=all");
        var csv = (await GetAsync("/statistics?offering=LU-KO&format=csv")).Csv();

        Assert.Contains("13 % 7,3", page.Text("#statistics tbody"));
        Assert.Contains("7,25", csv[1]);
    }

    [Theory]
    [InlineData(7.249, "7.2", "725 %")]
    [InlineData(0.145, "0.1", "15 %")]
    [InlineData(1.005, "1.0", "101 %")]
    [InlineData(0.35, "0.4", "35 %")]
    public void Figure_IsRoundedOnce(double value, string ratio, string share)
    {
        System.Globalization.CultureInfo.CurrentCulture = System.Globalization.CultureInfo.InvariantCulture;

        Assert.Equal((ratio, share), (Wording.Ratio(value), Wording.Share(value)));
    }

    [Theory]
    [InlineData("", 57)]
    [InlineData("&order=desc", 56)]
    public async Task SortedByStatus_AReserveWithoutANumberComesLast(string order, int position)
    {
        var rows = (await GetAsync($"/lists?offering=LU-KO&sort=status&format=csv{order}")).Csv()[1..];

        Assert.Contains("Kö01", rows[position]);
    }

    [Fact]
    public async Task RollCall_NamesItsFilterOnEverySheet() =>
        Assert.Equal(
            Enumerable.Repeat("Resultat: Reserv", 3),
            (await GetAsync("/lists?offering=LU-KO&view=rollcall&result=reserve")).Texts(".rollcall .filtered")
        );

    [Fact]
    public async Task Workbook_EscapesTextThatLooksLikeACharacterCode() =>
        Assert.Contains(
            "\"Kö _x005F_x2603_x005F_x2603_\"",
            (await GetAsync("/statistics?offering=LU-KO&format=xlsx")).Xlsx()[1]
        );

    [Fact]
    public void SomeoneWhoIsStruck_IsNeverSaidToHaveAccepted() =>
        Assert.DoesNotMatch(
            "(?i)accepted|yes| ja",
            queue.Site.Get<Wording>().Describe(new ApplicationState(Status.Struck, true))
        );

    private async Task<Reply> GetAsync(string url) => await (await queue.Site.SignInAsync()).GetAsync(url);
}
