using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class ApplicantsTests(SampleSite sample) : IClassFixture<SampleSite>
{
    private Site Site => sample.Site;

    [Theory]
    [InlineData("200301012399", "a1")]
    [InlineData(" 2003 01 01 - 2399 ", "a1")]
    [InlineData("030101\u20132399", "a1")]
    [InlineData("030101\u22122399", "a1")]
    [InlineData("0301012399", "a1")]
    [InlineData("231289-2397", "a2")]
    [InlineData("900101-t007", "a3")]
    [InlineData("200101+T036", "a6")]
    [InlineData("200101-T036", "a6")]
    [InlineData("030101+2399", "")]
    [InlineData("190301012399", "")]
    [InlineData("ÖBERG, åsa", "a1")]
    [InlineData("linnea oberg", "a1")]
    [InlineData("A\u030Asa", "a1")]
    [InlineData("berg", "a3")]
    [InlineData("zoe åkesson-berg", "a3")]
    [InlineData("z", "a6 a3")]
    [InlineData("åsa ärlig", "")]
    [InlineData("asa@EXAMPLE.org", "a1")]
    [InlineData("Bo Ärlig <bo@example.org>", "a2")]
    [InlineData("Skriv till bo@example.org.", "a2")]
    [InlineData("(bo@example.org)", "a2")]
    [InlineData("[mailto:bo@example.org]", "a2")]
    [InlineData("'bo@example.org'", "a2")]
    [InlineData("Personnummer: 20030101-2399", "a1")]
    [InlineData("pnr 030101-2399.", "a1")]
    [InlineData("Sökandens id: (900101-T007)", "a3")]
    [InlineData("Namn: Bo Ärlig", "a2")]
    [InlineData("0701740605", "a1")]
    [InlineData("070-174 06 05", "a1")]
    [InlineData("070174-0605", "a1")]
    [InlineData("+46 (0)70 174 06 05", "a1")]
    [InlineData("0046701740605", "a1")]
    [InlineData("46701740605", "a1")]
    [InlineData("701740605", "a1")]
    [InlineData("Tel. (070) 174.06.05", "a1")]
    [InlineData("Ring mig på 070-174 06 05 (mobil)", "a1")]
    [InlineData("Åsa Öberg +46701740605", "a1")]
    [InlineData("Mitt personnummer (ÅÅMMDD-XXXX) är 030101-2399", "a1")]
    [InlineData("Ärlig: Bo", "a2")]
    [InlineData("mailto:bo@example.org?subject=Hej", "a2")]
    [InlineData("bo@example.org\u200B", "a2")]
    [InlineData("Mobil: 070-174 06 98", "")]
    [InlineData("070-174 06 98", "")]
    [InlineData("070-1740699", "")]
    [InlineData("%@example.org", "")]
    [InlineData("\" OR bo NEAR* '; --", "")]
    [InlineData("Hemlig Skyddad", "")]
    [InlineData("19900101T023", "")]
    [InlineData("hemlig@example.org", "")]
    public async Task Post_Query_FindsTheApplicants(string query, string ids)
    {
        var reply = await (await Site.SignInAsync()).SearchAsync(query);

        Assert.Equal(
            ids,
            string.Join(' ', reply.Attributes("#results a", "href").Select(link => link["/applicants/".Length..]))
        );
        Assert.Equal(ids == "" ? 1 : 0, reply.Texts("#no-results").Length);
    }

    [Theory]
    [InlineData("200301012398", "Kontrollsiffran stämmer inte")]
    [InlineData("030101-2398", "Kontrollsiffran stämmer inte")]
    [InlineData("0701740697", "Ingen sökande har det telefonnumret")]
    [InlineData("20030101", "10 eller 12 siffror")]
    [InlineData(" * ", "Skriv ett personnummer")]
    public async Task Post_UnusableQuery_SaysWhy(string query, string message) =>
        Assert.Contains(message, (await (await Site.SignInAsync()).SearchAsync(query)).Text("#query-error"));

    [Fact]
    public async Task Get_FromAnotherUniversity_ShowsApplicationsByRoundAndPriority()
    {
        var page = await (await Site.SignInAsync(Login.With($"{Login.G}base:o=UU"), TestIdp.Uppsala)).GetAsync(
            "/applicants/a1"
        );

        Assert.Equal("Åsa Linnéa Öberg", page.Text("h1"));
        Assert.Equal(["20030101-2399", "Asa@example.org", "+46701740605"], page.Texts("#number, #summary a"));
        Assert.Equal(["Hösttermin 2027", "Hösttermin 2026"], page.Texts(".applications caption"));
        Assert.Equal(
            [
                "1. Algebra, 7,5 hp LU-ALG · Lunds universitet · 3011 Matematik Antagen BI: meritvärde 20,50, antagningspoäng 19,75 Ja",
                "2. =1+1, 15 hp LU-SPR · Lunds universitet · 4500 Språk, ord och \"citat\" Struken Uppgifterna från NyA anger inget skäl. BI: meritvärde 20,50 Ja",
                "1. Algebra, 7,5 hp LU-ALG · Lunds universitet · 3011 Matematik Antagen BI: meritvärde 17,25, antagningspoäng 17,25 Ja",
            ],
            page.Texts(".applications tbody tr")
        );
        Assert.Equal(["Gymnasiebetyg", "Naturvetenskap", "20.5"], page.Texts("#merits tbody tr > *"));
        Assert.Equal("Hösttermin 2026", page.Text("details:not([open]) .applications caption"));
        Assert.DoesNotContain("Öberg", page.Text("title"));
    }

    [Fact]
    public async Task Get_NameWithMarkup_ShowsItAsText() =>
        Assert.Equal("<b>Ivar</b> =1+1", (await (await Site.SignInAsync()).GetAsync("/applicants/a4")).Text("h1"));

    [Fact]
    public async Task Get_Documents_OpenOnlyIfTheirContentIsSafeToShow()
    {
        var visitor = await Site.SignInAsync();
        var links = (await visitor.GetAsync("/applicants/a1")).Attributes("#documents a", "href");

        var (exam, letter) = (await visitor.GetAsync(links[0]), await visitor.GetAsync(links[1]));

        Assert.Equal(
            ("%PDF-1.4 exam", "application/pdf", $"inline; filename=document-{SampleExport.Exam}.pdf"),
            (exam.Body, exam.Header("Content-Type"), exam.Header("Content-Disposition"))
        );
        Assert.Equal(
            ("application/octet-stream", $"attachment; filename=document-{links[1].Split('/')[^1]}.bin"),
            (letter.Header("Content-Type"), letter.Header("Content-Disposition"))
        );
        Assert.Equal(
            ("nosniff", "no-store"),
            (letter.Header("X-Content-Type-Options"), letter.Header("Cache-Control"))
        );
    }

    [Theory]
    [InlineData("/applicants/nobody")]
    [InlineData($"/applicants/a2/documents/{SampleExport.Exam}")]
    [InlineData("/applicants/a5/documents/4")]
    [InlineData("/applicants/a1/documents/4")]
    [InlineData("/applicants/a1/documents/..%2Fapplicants.csv")]
    public async Task Get_WhatTheApplicantDoesNotHave_IsNotFound(string url) =>
        Assert.Equal(404, (await (await Site.SignInAsync()).GetAsync(url)).Status);

    [Fact]
    public async Task Get_ProtectedApplicant_ShowsOnlyThat()
    {
        var page = await (await Site.SignInAsync()).GetAsync("/applicants/a5");

        Assert.Equal("Skyddade personuppgifter", page.Text("h1"));
        Assert.Empty(page.Texts("main table, main dl"));
    }
}
