using System.Text.RegularExpressions;
using NyaWeb.Tests.Pages;
using static NyaWeb.Tests.Support.ReportsFolder;

namespace NyaWeb.Tests.Admissions.NyaReports;

public sealed class ReportPageTests : ReportTest
{
    private const string Answered = $"{Header}|Ja-svar|Meritvärde|Reservnummer";
    private const string Waiting = $"{Asa}|Öberg|Åsa|KURS|1|Reserv|Ja|BI (20,50) MAFY (34)|BI (3)";

    private static readonly string[] Pages =
    [
        "/",
        "/lists",
        "/lists?kind=admitted",
        "/lists?kind=reserves",
        "/statistics",
        "/statistics?view=years",
    ];

    [Fact]
    public async Task Pages_LeaveOutWhatAReportCannotGive()
    {
        Reports.Write(Tonight, $"{Answered}\n{Waiting}\n{Ordinary(2, more: "|Ja")}");
        Import();
        await using var site = Serve();
        var visitor = await site.SignInAsync();

        var hers = await visitor.FollowAsync(await visitor.SearchAsync(Asa), "#results tbody a");

        Assert.Contains("BI: reservnummer 3, meritvärde 20,50 Alla meritvärden: BI 20,50 · MAFY 34,00", hers.Text());
        Assert.DoesNotMatch("(?i)meriter|dokument|handlingar|e-post|telefon|behörig|tackat ja", hers.Text());
        foreach (var url in Pages)
        {
            var shown = (await visitor.GetAsync(url)).Texts("main table, .totals, .shortcuts");
            Assert.DoesNotMatch("(?i)tackat ja|svar|behörig|e-post|platser|fyllnad|lägsta", string.Join(' ', shown));
        }

        Assert.Contains("urvalsgrupp", (await visitor.GetAsync("/statistics?columns=all")).Text("#no-lowest"));
        Assert.Contains("reservlistan", (await visitor.GetAsync("/lists?kind=admitted&group=BI")).Text("#no-groups"));
        Assert.DoesNotContain("telefon", (await visitor.GetAsync("/lists?view=emails")).Text("#unreached"));
    }

    [Fact]
    public async Task Answers_WhenSomeoneAdmittedHasNotGivenOne_AreShownButNotForReserves()
    {
        Reports.Write(
            Tonight,
            $"{Answered}\n{Waiting.Replace("|Ja|", "||")}\n{Ordinary(1, more: "|Ja")}\n{Ordinary(1, from: 1)}"
        );
        Import();
        Reports.Write(Tonight, $"{Answered}\n{Waiting}\n{Ordinary(1, more: "|Ja")}\n{Ordinary(1, from: 1)}");
        Import();
        await using var site = Serve();
        var visitor = await site.SignInAsync();

        var start = await visitor.GetAsync("/");
        var rows = (await visitor.GetAsync("/lists")).Texts("#list tbody tr");
        var download = (await visitor.GetAsync("/lists?format=csv")).Csv();

        Assert.Contains("Tackat ja", (await visitor.GetAsync("/statistics")).Texts(".totals dt"));
        Assert.EndsWith("1", start.Text("#unanswered"));
        Assert.Equal(
            ["Har tackat ja", "Ej svarat", ""],
            rows.Select(row => Regex.Match(row, "Har .* ja|Ej svarat").Value)
        );
        Assert.Equal(["Har tackat ja", "Ja", "", ""], download.Select(row => row[16]));
        Assert.Contains(
            "Reserv Reserv Har svarat ja",
            (await visitor.FollowAsync(start, "#changes")).Text("#list tbody tr")
        );
    }
}
