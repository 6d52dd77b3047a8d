using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class SelectionGroupTests(RoundSite round) : IClassFixture<RoundSite>
{
    [Theory]
    [InlineData(
        "applicants",
        "'=1+1 Reserv BI 2|Åkesson-Berg Struken  |Ärlig Reserv HP 1|Öberg Antagen HP |Skyddade personuppgifter Villkorligt antagen BI "
    )]
    [InlineData("admitted", "Öberg Antagen HP |Skyddade personuppgifter Villkorligt antagen BI ")]
    [InlineData("reserves", "'=1+1 Reserv BI 2|Ärlig Reserv BI 3|Ärlig Reserv HP 1")]
    public async Task List_HasTheDecidingGroupOrEveryQueue(string kind, string rows)
    {
        var csv = (await GetAsync($"/lists?offering=LU-ALG&kind={kind}&format=csv")).Csv();

        Assert.Equal(rows, string.Join('|', csv.Skip(1).Select(row => $"{row[0]} {row[11]} {row[12]} {row[14]}")));
    }

    [Fact]
    public async Task Export_HasTheNewColumnsLastAndTheReleasedWords()
    {
        var csv = (await GetAsync("/lists?offering=LU-SPR&format=csv")).Csv();

        Assert.Equal(
            [
                "Resultat;Skäl;Har tackat ja;Sen anmälan;Skede",
                "Villkorligt antagen;Slutbetyg saknas;Nej;;Urval 2",
                "Inte avgjort;;;;Urval 2",
                "Struken;'=Plats på <b>högre</b> val;;;Urval 2",
            ],
            csv.Select(row => string.Join(';', [row[11], .. row[15..19]]))
        );
    }

    [Fact]
    public async Task Admitted_InEnglish_IsOneWordOnThePageAndAsReleasedInTheExport()
    {
        var page = await GetAsync("/lists?kind=admitted&group=HP&lang=en");
        var csv = await GetAsync("/lists?kind=admitted&group=HP&lang=en&format=csv");

        Assert.Equal(("Admitted", "Offered a place"), (page.Text("#list .tag"), csv.Csv()[1][11]));
    }

    [Fact]
    public async Task Group_WhereTheApplicantWasStruckOffForAPlaceInAnother_SaysSo()
    {
        using var export = RoundSite.Export();
        export.Edit("applications.csv", text => text.Change("reserve,BI,18,1", "struck,BI,18,"));
        await using var site = new Site();
        export.ImportTo(site.Settings.Snapshots);

        Assert.Contains(
            "BI: antagen i annan urvalsgrupp",
            (await (await site.SignInAsync()).GetAsync("/applicants/a1")).Text()
        );
    }

    [Fact]
    public async Task RollCall_MarksSomeoneWhoIsAdmittedButHasSaidNo() =>
        Assert.Equal(
            "=1+1, <b>Ivar</b> 1990-01-01 Har tackat nej",
            (await GetAsync("/lists?offering=LU-SPR&kind=admitted&view=rollcall")).Text(".rollcall tbody tr")
        );

    [Fact]
    public async Task Applicant_ToAnOfferingWithoutALimit_HasNoCutOff() =>
        Assert.Contains("BI: meritvärde 17,00", (await GetAsync("/applicants/a4")).Texts(".applications .line"));

    [Fact]
    public async Task Reserves_HaveASectionForEachQueueWithTheNumberFirst()
    {
        const string Places = "Platser: 2 · Antagningstal: 3 · Har plats: 2 · Tackat ja: 1 · Plats för fler: 1";
        var page = await GetAsync("/lists?kind=reserves");

        Assert.Equal(
            [
                $"Algebra (LU-ALG), urvalsgrupp BI {Places}",
                "2 =1+1, <b>Ivar</b> 19900101-T015 BI 17,00",
                "3 Ärlig, Bo 0701740606 20231289-2397 bo@example.org BI 16,00 Sen anmälan",
                $"Algebra (LU-ALG), urvalsgrupp HP {Places}",
                "1 Ärlig, Bo 0701740606 20231289-2397 bo@example.org HP 1,20 Sen anmälan",
            ],
            page.Texts("#list tbody tr")
        );
        Assert.Equal("2 reserver 3 rader.", page.Text("caption"));
    }

    [Theory]
    [InlineData(
        "a1",
        "Antagen Har tackat ja HP: antagen, meritvärde 1,60, antagningspoäng 1,60 BI: reservnummer 1, meritvärde 18,00, antagningspoäng 19,00"
    )]
    [InlineData("a1", "Struken =Plats på <b>högre</b> val")]
    [InlineData(
        "a2",
        "Reserv Sen anmälan HP: reservnummer 1, meritvärde 1,20, antagningspoäng 1,60 BI: reservnummer 3"
    )]
    [InlineData("a3", "Struken Inte behörig")]
    [InlineData("a4", "Villkorligt antagen Slutbetyg saknas Har tackat nej")]
    [InlineData("a6", "Ej behandlad")]
    public async Task Applicant_BeginsWithResultReasonQueuesAndCutOff(string id, string text)
    {
        var page = await GetAsync($"/applicants/{id}");

        Assert.Contains(text, page.Text("#summary + table"));
        Assert.Equal("Hösttermin 2027 (Urval 2)", page.Text(".applications caption"));
    }

    [Fact]
    public async Task Statistics_CountEachPersonByTheirBestResultAndLeaveOutWhatHasNoLimit()
    {
        var csv = (await GetAsync("/statistics?format=csv")).Csv();

        Assert.Equal(
            [
                "LU-ALG;Algebra;5;5;4;2;2;2;2,5;19;1,6;3;0;100;;Urval 2;1",
                "LU-SPR;Språk;3;1;2;1;0;9999;;17;;9999;;;;Urval 2;0",
                ";Totalt;6;6;4;3;2;2;2,5;;;;0;100;;Urval 2;1",
            ],
            csv.Skip(1).Select(row => string.Join(';', row[..17]))
        );
        Assert.Contains("Obegränsat", (await GetAsync("/statistics")).Texts("#statistics td"));
    }

    [Fact]
    public async Task FaultyAddress_IsShownOnTheApplicantButLeftOutOfAddressLists()
    {
        Assert.Contains("ivar(at)example.org Ogiltig adress", (await GetAsync("/applicants/a4")).Texts("#summary dd"));
        Assert.Equal("bo@example.org", (await GetAsync("/lists?kind=reserves&view=emails")).Text("#addresses"));
    }

    [Theory]
    [InlineData("/lists")]
    [InlineData("/lists?view=print")]
    [InlineData("/lists?department=4500")]
    public async Task Reason_WithTheDepartmentRoleAlone_IsInAListOfSeveralOfferings(string url)
    {
        var visitor = await round.Site.SignInAsync(Login.With($"{Login.G}department:o=LU"));

        Assert.Contains("=Plats på <b>högre</b> val", (await visitor.GetAsync(url)).Texts("#list td"));
    }

    [Fact]
    public void ProtectedApplicantsReason_IsNotStored() =>
        Assert.DoesNotContain(
            "Hemlig",
            File.ReadAllText(round.Site.Settings.Snapshots.Path, System.Text.Encoding.Latin1)
        );

    private async Task<Reply> GetAsync(string url) => await (await round.Site.SignInAsync()).GetAsync(url);
}
