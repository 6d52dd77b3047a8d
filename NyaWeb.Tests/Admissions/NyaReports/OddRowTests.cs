using static NyaWeb.Tests.Support.ReportsFolder;

namespace NyaWeb.Tests.Admissions.NyaReports;

public sealed class OddRowTests : ReportTest
{
    private const string Long = $"{Header}|Ja-svar|Meritvärde|Reservnummer";
    private const string Hers = """
        priority, status, reason, answer, selection_group, score, scores, reserve_number
        FROM applications JOIN applicants p ON p.key = applicant WHERE family_name = 'Udda' ORDER BY selection_group
        """;

    [Theory]
    [InlineData("1|Vilande|||", "Resultat", "1|4|Vilande|||||")]
    [InlineData("|Antagen|||", "Prio", "|1||||||")]
    [InlineData("#0|Antagen|||", "Prio", "|1||||||")]
    [InlineData("1|Antagen|Kanske||", "Ja-svar", "1|1||||||")]
    [InlineData("1|Antagen||se bilaga|", "Meritvärde", "1|1||||||")]
    [InlineData("1|Antagen||BI (99)|", "Meritvärde", "1|1||||||")]
    [InlineData("1|Reserv|||BI: 3", "Reservnummer", "1|3||||||")]
    [InlineData("1|Reserv|||BI (3) BI (4)", "Reservnummer", "1|3||||||")]
    [InlineData("1|Reserv|||#1.5", "Reservnummer", "1|3||||||")]
    public void OddCells_GiveOneWarningWithACount(string cells, string heading, string stored)
    {
        var odd = Enumerable.Range(100, 2).Select(i => $"{Number(i)}|Udda|Ulla|KURS|{cells}");
        Reports.Write(Tonight, $"{Long}\n{Ordinary(38)}\n{string.Join('\n', odd)}");

        var warning = Assert.Single(Warnings(Import()));

        Assert.Matches($"{Tonight}, row 40, heading {heading}: .* 2 of 40 rows", warning);
        Assert.Equal([stored, stored], Stored(Hers));
    }

    [Theory]
    [InlineData("#7", "BI (20,50) HP (1,05)", "1|3|||||BI (20,50) HP (1,05)|7")]
    [InlineData(
        "BI (98) HP (12)",
        "HP (1,05) BI (20,50)",
        "1|3|||BI|20.5|HP (1,05) BI (20,50)|98/1|3|||HP|1.05|HP (1,05) BI (20,50)|12"
    )]
    [InlineData("bi(98)", "BI (20,50) MAFY (34)", "1|3|||BI|20.5|BI (20,50) MAFY (34,00)|98")]
    [InlineData("BI (98)", "#20.5", "1|3|||BI|20.5||98")]
    public void Reserve_GetsAQueueForEachGroup(string places, string scores, string stored)
    {
        Reports.Write(Tonight, $"{Long}\n{Asa}|Udda|Ulla|KURS|1|Reserv||{scores}|{places}");

        Assert.Empty(Import().Errors);

        Assert.Equal(stored, string.Join('/', Stored(Hers)));
    }

    [Theory]
    [InlineData("{0}|Udda|Ulla|KURS|1|Vilande", 5, "6 of 100 rows, which is over 5%")]
    [InlineData("20010101|Udda{0}|Ulla|KURS|1|Antagen", 10, "11 of 100 people, which is over 10%")]
    public void OddRows_PastTheirShare_AreRefused(string row, int allowed, string error)
    {
        void Write(int odd)
        {
            var rows = Enumerable.Range(0, odd).Select(i => row.Replace("{0}", Number(i)));
            Reports.Write(Tonight, $"{Header}\n{string.Join('\n', rows)}\n{Ordinary(100 - odd, from: odd)}");
        }

        Write(allowed + 1);
        TryImport().AssertFault(error);

        Write(allowed);
        Import();
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(20, 1)]
    public void Report_WithOnlyUnknownResults_IsRefusedUnlessItIsTiny(int rows, int status)
    {
        Reports.Write("HT2026/report.csv", $"{Header}\n{Ordinary(500)}");
        Reports.Write(Tonight, $"{Header}\n{Ordinary(rows).Replace("Antagen", "Vilande")}");

        Assert.Equal(status, TryImport().Status);
    }

    [Theory]
    [InlineData("{0}|Vanlig0|Vera|KURS|1|Antagen", "it says the same as row 2", "40|0|40")]
    [InlineData("{0}|Sekretess|||2|Antagen", "The application is left out", "40|1|40")]
    [InlineData("Antal rader:|||#40", "It is taken for a note", "40|0|40")]
    [InlineData("|Ali|Kim|KURS|1|Antagen\n|Ali|Kim|KURS|1|Reserv", "2 of 42 people", "42|0|42")]
    public void Row_ThatIsNoOrdinaryApplication_DoesNotStopTheNight(string row, string warning, string stored)
    {
        Reports.Write(Tonight, $"{Header}\n{Ordinary(40)}\n{row.Replace("{0}", Number(0))}");

        Assert.Contains(warning, Assert.Single(Warnings(Import())));

        Assert.Equal([stored], Stored("count(*), sum(protected), (SELECT count(*) FROM applications) FROM applicants"));
    }

    [Fact]
    public void ReserveNumbers_InAnUnknownForm_NeverStopAnImport()
    {
        Reports.Write(
            Tonight,
            $"{Header}|Reservnummer\n{Ordinary(30).Replace("Antagen", "Reserv|3 av 9")}\nAntal:|#30"
        );

        Assert.Equal(2, Warnings(Import()).Length);

        Assert.Equal(["30|0"], Stored("count(*), count(reserve_number) FROM applications"));
    }

    [Theory]
    [InlineData("1999-12-31", "1999-12-31")]
    [InlineData("19991231-0000", "1999-12-31")]
    [InlineData("1901011234", "")]
    [InlineData("<saknas>", "")]
    [InlineData("", "")]
    public async Task PeopleWithOneFaultyNumber_AreListedFoundAndFollowedApart(string written, string born)
    {
        string Row(string name, string result) => $"{written}|{name}|Kim|KURS|1|{result}";
        Reports.Write(Tonight, $"{Header}\n{Row("Alm", "Reserv")}\n{Row("Björk", "Antagen")}\n{Ordinary(30)}");
        Import();
        Reports.Write(Tonight, $"{Header}\n{Row("Cedervall", "Antagen")}\n{Row("ALM", "Antagen")}\n{Ordinary(30)}");
        Import();
        await using var site = Serve();
        var visitor = await site.SignInAsync();

        var admitted = await visitor.GetAsync("/lists?change=admitted&sort=number");
        var found = await visitor.SearchAsync($"kim alm {born}");
        var page = await visitor.FollowAsync(found, "#results tbody a");

        Assert.Equal(["Reserv", "Ny anmälan"], admitted.Texts("#list td[data-label=Tidigare]"));
        Assert.Single((await visitor.GetAsync("/lists?change=lost")).Texts("#list tbody tr"));
        Assert.Equal(written, page.Text("#number"));
        Assert.Contains("Reserv → Antagen", page.Text());
        Assert.Equal($"ALM, Kim {born}".Trim(), (await visitor.GetAsync("/lists?view=rollcall")).Texts("tbody tr")[0]);
    }

    [Fact]
    public async Task Application_WithoutAPriority_HasNoneOnAnyPage()
    {
        Reports.Write(Tonight, $"{Header}\n{Asa}|Alm|Åsa|KURS||Antagen\n{Ordinary(30)}");
        Import();
        await using var site = Serve();
        var visitor = await site.SignInAsync();

        var found = await visitor.SearchAsync("alm");

        Assert.DoesNotContain("Val ", found.Text("#results tbody"));
        Assert.StartsWith(
            "KURS",
            (await visitor.FollowAsync(found, "#results tbody a")).Text(".applications tbody th")
        );
        Assert.Equal(
            "",
            (await visitor.GetAsync("/lists?sort=priority&order=desc")).Texts("td[data-label=Prioritet]")[^1]
        );
        Assert.Equal(["31", "30"], (await visitor.GetAsync("/statistics")).Texts(".totals .figure")[..2]);
    }
}
