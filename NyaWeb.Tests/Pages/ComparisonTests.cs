using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class ComparisonTests(RecodedSite recoded) : IClassFixture<RecodedSite>
{
    [Fact]
    public async Task Export_HasTheFiguresOfEachOfferingsOwnCourse()
    {
        var csv = (await GetAsync("/statistics?format=csv")).Csv();

        string[] headings = ["Anmälningskod", "Jämförd anmälningskod", "Sökande HT2026", "Kurs-/programkod", "Variant"];
        Assert.Equal(
            [
                "LU-2;LU-1;7;MATA;",
                "LU-5;LU-4;3;MATB;Distans",
                "LU-4;LU-5;5;MATB;Lund",
                "LU-1;LU-2;2;;",
                "LU-3;LU-3;4;;",
                "LU-6;;;;",
                "LU-7;;;;",
                ";;7;;",
            ],
            csv[1..].Select(row => string.Join(';', headings.Select(heading => row[Array.IndexOf(csv[0], heading)])))
        );
    }

    [Fact]
    public async Task Years_HaveATotal_AndNameTheOfferingsThatHaveNoRow()
    {
        var page = await GetAsync("/statistics?view=years");
        var totals = (await GetAsync("/statistics")).Texts("#trend tbody td:first-of-type");

        Assert.Equal(totals, page.Texts("#years .total td")[..totals.Length].Select(cell => cell.Split(' ')[0]));
        Assert.Contains(page.Texts("#compared-total li"), offering =>
            offering.EndsWith("HT2026", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task Row_SaysWhatItIsComparedWithOrWhyItIsNot()
    {
        var page = await GetAsync("/statistics");
        var details = await GetAsync("/statistics?offering=LU-3&details=yes");

        Assert.Equal(
            [
                "Algebra med tillämpningar LU-2 Jämförs med Algebra (LU-1)",
                "Analys – Distans LU-5",
                "Analys – Lund LU-4",
                "Geometri LU-1",
                "Logik LU-3",
                "Projekt LU-6 Jämförs inte: det går inte att skilja från liknande alternativ",
                "Topologi LU-7 Ingen motsvarighet i HT2026",
                "Totalt",
            ],
            page.Texts("#statistics tbody th")
        );
        Assert.Equal("Jämförs med LU-3", details.Text(".comparison"));
    }

    [Fact]
    public async Task ComparedTotal_IsExplainedWhereItDiffersFromTheRows()
    {
        const string OnlyInTotal = "ingår i den totalen men inte i någon rad.";

        var page = await GetAsync("/statistics");

        Assert.Equal(
            [
                $"Projekt (LU-10), med 3 sökande, {OnlyInTotal} Det går inte att skilja från liknande alternativ.",
                $"Projekt (LU-9), med 2 sökande, {OnlyInTotal} Det går inte att skilja från liknande alternativ.",
                $"Räknesticka (LU-7), med 6 sökande, {OnlyInTotal} Det har ingen motsvarighet i HT2027. Det kan ha lagts ned, eller ha ändrat kurskod, namn, variant eller poäng.",
                $"Talteori (LU-8), med 1 sökande, {OnlyInTotal} Det har flyttats till 4600 Historia.",
                "Logik (LU-3), med 4 sökande, ingår i sin rad men inte i den totalen. Det hörde då till 4600 Historia.",
            ],
            page.Texts("#compared-total li")
        );
    }

    [Theory]
    [InlineData("LU-1", "HT2026: 2", "LU-9 1|geometri (LU-2) 2|LU-1 3", null)]
    [InlineData("LU-3", "HT2026: 4", "LU-1 5|LU-3 4|LU-3 2", null)]
    [InlineData("LU-7", null, "LU-7 1", "HT2025, HT2026.")]
    public async Task OneOffering_HasItsOwnCourseInTheTotalAndTheTrend(
        string code,
        string? before,
        string trend,
        string? leftOut
    )
    {
        var page = await GetAsync($"/statistics?offering={code}");

        var points = page.Texts("#trend .detail").Zip(page.Texts("#trend th + td"), (name, count) => $"{name} {count}");
        Assert.Equal(before, page.Texts(".totals .muted").FirstOrDefault());
        Assert.Equal(trend, string.Join('|', points));
        Assert.Equal(leftOut, page.Texts("#trend-left-out").SingleOrDefault()?.Split(": ")[1]);
        Assert.Empty(page.Texts("#compared-total"));
    }

    private async Task<Reply> GetAsync(string url) => await (await recoded.Site.SignInAsync()).GetAsync(url);
}
