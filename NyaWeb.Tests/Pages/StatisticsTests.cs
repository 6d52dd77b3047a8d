using System.Globalization;
using NyaWeb.Admissions.Demo;
using NyaWeb.Admissions.Import;
using NyaWeb.Admissions.Reports;
using NyaWeb.Pages.Shared;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class StatisticsTests(SampleSite sample, NyaReportSite report)
    : IClassFixture<SampleSite>,
        IClassFixture<NyaReportSite>
{
    [Fact]
    public async Task Get_Sample_CountsPeopleOnceBesideTheSameTermLastYear()
    {
        var visitor = await sample.Site.SignInAsync();

        var (page, csv, xlsx) = (
            await visitor.GetAsync("/statistics"),
            await visitor.GetAsync("/statistics?format=csv"),
            await visitor.GetAsync("/statistics?format=xlsx")
        );

        Assert.Equal(
            [
                "LU-SPR;'=1+1;2;1;1;0;0;4;0,5;;;;;;;;;;;;;4;0;;;",
                "LU-ALG;Algebra;6;4;6;3;2;2;3;1;1;1;1;0;3;0,33;19,75;1,35;17,25;;;0;150;500;;",
                "LU-OVN;Övningar;0;0;0;0;0;0;;;;;;;;;;;;;;;;;;",
                ";Totalt;6;5;6;3;2;6;1;1;1;1;1;0;3;0,33;;;;;;4;50;500;;",
            ],
            csv.Csv().Skip(1).Select(row => string.Join(';', row[..26]))
        );
        Assert.StartsWith(
            "\uFEFFAnmälningskod;Namn;Sökande;Första hand;Behöriga;Antagna;Reserver;Platser;Sökande per plats;Sökande HT2026;",
            csv.Body
        );
        Assert.Equal(["\"LU-SPR\"", "\"=1+1\"", "2", "1"], xlsx.Xlsx()[1][..4]);
        Assert.Equal(["6", "5", "6", "3", "2"], page.Texts(".totals .figure"));
        Assert.Contains(
            "Algebra LU-ALG 6 +500 % 4 6 3 2 2 0 150 % 3,0 BI 19,75 · HP alla antogs",
            (await visitor.FollowAsync(page, "#columns")).Texts("#statistics tr")
        );
        Assert.Contains("Algebra LU-ALG 6 +500 % 4 3 2 0 3,0", page.Texts("#statistics tr"));
        Assert.Equal(8, page.Texts("#statistics thead th").Length);
        Assert.Equal("Algebra: 6 (HT2026: 1); =1+1: 2; Övningar: 0", page.Text("#applicants-chart-description"));
    }

    [Fact]
    public async Task Get_Demo_AgreesWithACountOfTheCsvFiles()
    {
        var settings = new SiteSettings();
        var folder = settings.Folder;
        new DemoExport(folder["export"], 4000, seed: 7).Write();
        new Importer(settings.Snapshots, TimeProvider.System, _ => { }).Import(folder["export"]);
        await using var site = new Site(settings);
        var offerings = Spreadsheets.RowsIn(folder["export/offerings.csv"]).FindAll(offering => offering[2] == "LU");
        var applications = Spreadsheets.RowsIn(folder["export/applications.csv"]).ToLookup(a => (a[1], a[2]));
        List<string[]> ApplicationsTo(IEnumerable<string[]> chosen) =>
            [.. chosen.SelectMany(o => applications[(o[0], o[1])])];
        static bool IsAdmitted(string[] a) => a[5].StartsWith("Antagen", StringComparison.Ordinal);

        var rows = (
            await (await site.SignInAsync(Login.With($"{Login.G}department:o=LU"))).GetAsync("/statistics?format=csv")
        ).Csv();

        Assert.Equal(1 + (4 * 8) + 1, rows.Count);
        foreach (var row in rows.Skip(1))
        {
            string Cell(string heading) => row[Array.IndexOf(rows[0], heading)];
            var isTotal = row[0] == "";
            var chosen = offerings.FindAll(o => o[0] == "HT2027" && (isTotal || o[1] == row[0]));
            var lastYears = offerings.FindAll(o =>
                o[0] == "HT2026" && (isTotal || (o[8], o[9]) == (chosen[0][8], chosen[0][9]))
            );
            var own = ApplicationsTo(chosen);
            string People(Func<string[], bool> counts) => $"{own.Where(counts).DistinctBy(a => a[0]).Count()}";

            Assert.Equal(
                [
                    People(_ => true),
                    People(a => a[3] == "1"),
                    People(a => a[4] == "true"),
                    People(IsAdmitted),
                    People(a => a[5] == "Reserv"),
                ],
                row[2..7]
            );
            Assert.Equal(People(a => IsAdmitted(a) && a[10] != "false"), Cell("Har plats"));
            Assert.Equal(
                lastYears.Count == 0 ? "" : $"{ApplicationsTo(lastYears).DistinctBy(a => a[0]).Count()}",
                Cell("Sökande HT2026")
            );
            foreach (var group in isTotal ? [] : new[] { "BI", "BII", "HP" })
            {
                var lowest = own.Where(a => IsAdmitted(a) && a[6] == group)
                    .Select(a => a[7])
                    .MinBy(score => decimal.Parse(score, CultureInfo.InvariantCulture));
                Assert.Equal(lowest ?? "", Cell($"Lägsta antagningspoäng {group}").Replace(',', '.'));
            }
        }
    }

    [Theory]
    [InlineData("sort=free&order=desc", "LU-SPR LU-ALG LU-OVN")]
    [InlineData("sort=fill&order=desc", "LU-ALG LU-SPR LU-OVN")]
    [InlineData("sort=fill", "LU-SPR LU-ALG LU-OVN")]
    [InlineData("sort=applicants", "LU-OVN LU-SPR LU-ALG")]
    [InlineData("sort=change", "LU-ALG LU-SPR LU-OVN")]
    public async Task Get_Sorted_OrdersThePageAndTheExportAlike(string sort, string codes)
    {
        var visitor = await sample.Site.SignInAsync();

        var page = await visitor.GetAsync($"/statistics?{sort}");
        var csv = await visitor.UseFormAsync(page, "#selection", ("format", "csv"));

        Assert.Equal(codes.Split(' '), page.Texts("#statistics th .muted"));
        Assert.Equal(codes.Split(' '), csv.Csv()[1..^1].Select(row => row[0]));
    }

    [Fact]
    public async Task Get_UnderfilledAndFalling_AreMarkedAndTheTotalIsExplained()
    {
        var visitor = await sample.Site.SignInAsync();

        var now = await visitor.GetAsync("/statistics");
        var backwards = await visitor.GetAsync("/statistics?round=HT2026&compare=HT2027&offering=LU-ALG");

        Assert.Equal(["4 inte fullt", "4 inte fullt"], now.Texts(".underfilled"));
        Assert.Empty(now.Texts(".falling"));
        Assert.Equal("−83 % minskar", backwards.Texts(".falling")[0]);
        Assert.Contains("lägre än på alla rader", now.Text("#per-place"));
        Assert.Equal(["Hösttermin 2026 1 1 1 33 %", "Hösttermin 2027 6 5 3 50 %"], now.Texts("#trend tbody tr"));
    }

    [Theory]
    [InlineData(900, true)]
    [InlineData(905, true)]
    [InlineData(906, false)]
    public void Fall_IsMarkedIfItIsShownAsTenPercent(int ofAThousand, bool isMarked)
    {
        var row = new StatisticsRow(null, new(ofAThousand, 0, 0, 0, 0)) { Before = new(1000, 0, 0, 0, 0) };

        Assert.Equal((isMarked, isMarked), (row.IsFalling, Wording.Change(row.Change).Contains("10")));
    }

    [Fact]
    public async Task FillRate_OfOneOffering_IsTheSameInItsRowItsTotalAndItsTrend()
    {
        var page = await (await sample.Site.SignInAsync()).GetAsync("/statistics?offering=LU-ALG&columns=all");

        Assert.All([.. page.Texts("#statistics tbody"), page.Texts("#trend tr")[^1]], row =>
            Assert.Contains("150 %", row)
        );
    }

    [Fact]
    public async Task Eligible_InAReportThatCallsNobodySo_IsEmptyAndNotZero()
    {
        var visitor = await report.Site.SignInAsync();

        var (page, csv) = (await visitor.GetAsync("/statistics"), await visitor.GetAsync("/statistics?format=csv"));

        Assert.Equal(["Behöriga", "", "", ""], csv.Csv().Select(row => row[4]));
        Assert.DoesNotContain("Behöriga", page.Texts(".totals dt"));
        Assert.Single(page.Texts("#no-eligibility"));
        Assert.Single((await visitor.GetAsync("/lists?eligible=yes")).Texts("#no-eligibility"));
    }

    [Fact]
    public async Task Get_HasOneLineAnOfferingUntilTheDetailsAreAskedFor()
    {
        var visitor = await sample.Site.SignInAsync();
        var page = await visitor.GetAsync("/statistics");

        var detailed = await visitor.FollowAsync(page, "#details");

        Assert.Equal(4, page.Texts("#statistics tbody tr").Length);
        Assert.Equal("HT2026 1 1 1 1 0 3 2 33 % 0,3 Alla behöriga antogs", detailed.Texts("#statistics .before")[0]);
        Assert.Empty((await visitor.FollowAsync(detailed, "#details")).Texts("#statistics .before"));
        Assert.Equal(400, (await visitor.GetAsync("/statistics?details=maybe")).Status);
    }
}
