using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

/// <summary>In every case, a1 has been admitted to LU-ALG in the group BI with the score 15.</summary>
public class LowestScoreTests
{
    private const string FirstReserve = "a3,HT2027,LU-ALG,1,ja,reserve,BI,22.3,1,,";

    private const string AdmittedInTwo = """
        a2,HT2027,LU-ALG,1,ja,admitted,BI,14.25,,,
        a2,HT2027,LU-ALG,1,ja,conditional,HP,1.95,,,
        """;

    [Theory]
    [InlineData("a2,HT2027,LU-ALG,2,ja,reserve,BI,12,1", "BI 15,00")]
    [InlineData("a2,HT2027,LU-ALG,2,ja,struck,BI,12,", "BI 15,00")]
    [InlineData("a2,HT2027,LU-ALG,2,ja,reserve,HP,1,1", "BI 15,00")]
    [InlineData("a2,HT2027,LU-ALG,2,,pending,,,", "BI 15,00")]
    [InlineData("a2,HT2027,LU-ALG,1,ja,struck,BI,12,\na2,HT2027,UU-MAT,2,ja,admitted,BI,12,", "BI 15,00")]
    [InlineData("a2,HT2027,LU-ALG,2,ja,struck,BI,12,\na2,HT2026,LU-ALG,1,ja,admitted,BI,12,", "BI 15,00")]
    [InlineData("a2,HT2027,LU-ALG,2,ja,struck,BI,12,\na2,HT2027,UU-MAT,1,ja,admitted,BI,12,", "Alla behöriga antogs")]
    [InlineData("a2,HT2027,LU-ALG,2,ja,reserve,BI,12,1\na2,HT2027,LU-ALG,2,ja,admitted,HP,1,", "Alla behöriga antogs")]
    [InlineData("a2,HT2027,LU-ALG,2,ja,pending,,,", "Alla behöriga antogs", "ja")]
    [InlineData("a2,HT2027,LU-ALG,2,ja,reserve,BI,12,1", "BI 15,00", "ja")]
    [InlineData("a2,HT2027,LU-ALG,2,nej,struck,BI,12,", "Alla behöriga antogs")]
    [InlineData("a2,HT2027,LU-ALG,2,ja,declined,BI,12,", "Alla behöriga antogs")]
    [InlineData("a2,HT2027,LU-ALG,2,ja,Struken - Uteblivet svar,BI,12,", "Alla behöriga antogs")]
    [InlineData("a5,HT2027,LU-ALG,2,ja,Struken - Uteblivet svar,,BI (12),", "Alla behöriga antogs")]
    [InlineData("a5,HT2027,LU-ALG,2,ja,Struken - Takvärde uppnått,BI,12,", "Alla behöriga antogs")]
    [InlineData("a5,HT2027,LU-ALG,2,,Struken - Obehörighet,BI,12,", "Alla behöriga antogs")]
    [InlineData("a5,HT2027,LU-ALG,2,ja,Struken - Återbud,BI,12,", "Alla behöriga antogs")]
    [InlineData("a5,HT2027,LU-ALG,2,ja,Struken med annan orsak,BI,12,", "BI 15,00")]
    [InlineData("a2,HT2027,LU-ALG,2,ja,struck,BI,12,", "Alla behöriga antogs", "", "nej")]
    [InlineData("a2,HT2027,LU-ALG,2,ja,reserve,BI,12,1", "BI 15,00", "", "nej")]
    [InlineData("a2,HT2027,LU-ALG,2,ja,Antagen,,BI (12) HP (2),", "Alla behöriga antogs")]
    public async Task CutOff_IsShownOnlyIfSomeoneEligibleWasTurnedAway(
        string others,
        string shown,
        string late = "",
        string answer = ""
    )
    {
        await using var site = SiteWith(others.Replace("\n", ",,\n") + $",{late},{answer}");

        var page = await (await site.SignInAsync()).GetAsync("/statistics?offering=LU-ALG&columns=all");

        Assert.Equal(shown, page.Texts(".scores")[0]);
    }

    [Theory]
    [InlineData(AdmittedInTwo, "Okänd")]
    [InlineData("a5,HT2027,LU-ALG,1,ja,Antagen,,BI (14.25) HP (1.95),,,", "Okänd")]
    [InlineData("a2,HT2027,LU-ALG,1,ja,Antagen,,14.25,,,nej", "Okänd")]
    [InlineData("a2,HT2027,LU-ALG,1,ja,Antagen,BI,,,,", "BI okänd")]
    public async Task CutOff_ThatIsNotKnown_IsShownNowhereAndThePagesSayWhy(string admitted, string shown)
    {
        await using var site = SiteWith($"{FirstReserve}\n{admitted}");
        var visitor = await site.SignInAsync();

        var page = await visitor.GetAsync("/statistics?offering=LU-ALG&columns=all");
        var csv = await visitor.GetAsync("/statistics?offering=LU-ALG&format=csv");
        var reserve = await visitor.GetAsync("/applicants/a3");

        Assert.Equal(shown, page.Texts(".scores")[0]);
        Assert.Contains("i vilken urvalsgrupp", page.Text("#lowest-unknown"));
        Assert.Empty(csv.Csv()[1].Intersect(["14,25", "15", "1,95"]));
        Assert.Contains("meritvärde 22,30 Antagningspoängen framgår inte", reserve.Text(".applications"));
    }

    [Fact]
    public async Task Application_ThatIsAdmittedInTwoGroups_IsListedInNeither()
    {
        await using var site = SiteWith(AdmittedInTwo);
        var visitor = await site.SignInAsync();

        var admitted = await visitor.GetAsync("/lists?kind=admitted&columns=all");
        var inGroup = await visitor.GetAsync("/lists?kind=admitted&group=BI");
        var applicant = await visitor.GetAsync("/applicants/a2");

        Assert.Matches("Ärlig, Bo Antagen .* BI 14,25 · HP 1,95", admitted.Texts("#list tbody tr")[0]);
        Assert.Equal(["Öberg, Åsa Linnéa"], inGroup.Texts("#list tbody th"));
        Assert.Equal(["BI: meritvärde 14,25", "HP: meritvärde 1,95"], applicant.Texts(".applications .line"));
    }

    private static Site SiteWith(string rows)
    {
        using var export = new SampleExport();
        export.Edit("applications.csv", text =>
            $"{text.Split('\n')[0]},late,answer\na1,HT2027,LU-ALG,1,ja,admitted,BI,15,,,\n{rows}\n"
        );
        var settings = new SiteSettings();
        export.ImportTo(settings.Snapshots);
        return new Site(settings);
    }
}
