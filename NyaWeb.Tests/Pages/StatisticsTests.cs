using System.Globalization;
using NyaWeb.Admissions.Demo;
using NyaWeb.Admissions.Import;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class StatisticsTests(SampleSite sample) : IClassFixture<SampleSite>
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
                "LU-SPR;'=1+1;2;1;1;0;0;4;0,5;;;;;;;;;;;",
                "LU-ALG;Algebra;6;4;6;3;2;2;3;1;1;1;1;0;3;0,33;19,75;1,35;17,25;",
                "LU-OVN;Övningar;0;0;0;0;0;0;;;;;;;;;;;;",
                ";Totalt;6;5;6;3;2;6;1;1;1;1;1;0;3;0,33;;;;",
            ],
            csv.Csv().Skip(1).Select(row => string.Join(';', row))
        );
        Assert.StartsWith(
            "\uFEFFAnmälningskod;Namn;Sökande;Första hand;Behöriga;Antagna;Reserver;Platser;Sökande per plats;Sökande HT2026;",
            csv.Body
        );
        Assert.Equal(["\"LU-SPR\"", "\"=1+1\"", "2", "1"], xlsx.Xlsx()[1][..4]);
        Assert.Equal(["6", "5", "6", "3", "2"], page.Texts(".totals .figure"));
        Assert.Contains("Algebra LU-ALG HT2027 6 4 6 3 2 2 3,0 BI 19,75 HP 1,35", page.Texts("#statistics tr"));
        Assert.Equal("Algebra: 6 (HT2026: 1); =1+1: 2; Övningar: 0", page.Text("#applicants-chart-description"));
    }

    [Theory]
    [InlineData("round=HT2027&compare=VT2027", "VT2027")]
    [InlineData("round=VT2027", "HT2026")]
    [InlineData("round=HT2026", null)]
    public async Task Get_Round_IsComparedWithTheChosenOrElseAnEarlierOne(string query, string? compared) =>
        Assert.Equal(
            compared,
            (await (await sample.Site.SignInAsync()).GetAsync($"/statistics?{query}"))
                .Texts(".total .before th")
                .SingleOrDefault()
        );

    [Fact]
    public async Task Get_Demo_AgreesWithACountOfTheCsvFiles()
    {
        var settings = new SiteSettings();
        var folder = settings.Folder;
        new DemoExport(folder["export"], 4000, seed: 7).Write();
        new Importer(settings.Snapshots, TimeProvider.System, _ => { }).Import(folder["export"]);
        await using var site = new Site(settings);
        var applications = File.ReadLines(folder["export/applications.csv"])
            .Select(line => line.Split(','))
            .Where(a => a[1] == "HT2027" && a[2].StartsWith("LU-", StringComparison.Ordinal))
            .ToList();

        var rows = (
            await (await site.SignInAsync(Login.With($"{Login.G}department:o=LU"))).GetAsync("/statistics?format=csv")
        ).Csv();

        Assert.Equal(1 + (4 * 6) + 1, rows.Count);
        foreach (var row in rows.Skip(1))
        {
            var own = applications.FindAll(a => row[0] == "" || a[2] == row[0]);
            string People(Func<string[], bool> counts) => $"{own.Where(counts).Select(a => a[0]).Distinct().Count()}";
            bool IsAdmitted(string[] a) => a[5] is "admitted" or "conditional";
            Assert.Equal(
                [
                    People(_ => true),
                    People(a => a[3] == "1"),
                    People(a => a[4] == "true"),
                    People(IsAdmitted),
                    People(a => a[5] == "reserve"),
                ],
                row[2..7]
            );
            foreach (var group in row[0] == "" ? [] : new[] { "BI", "BII", "HP" })
            {
                var lowest = own.Where(a => IsAdmitted(a) && a[6] == group)
                    .Select(a => a[7])
                    .MinBy(score => decimal.Parse(score, CultureInfo.InvariantCulture));
                Assert.Equal(
                    lowest ?? "",
                    row[Array.IndexOf(rows[0], $"Lägsta antagningspoäng {group}")].Replace(',', '.')
                );
            }
        }
    }
}
