using NyaWeb.Admissions.Exports;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class ListsTests(SampleSite sample, SharedSite demo) : IClassFixture<SampleSite>, IClassFixture<SharedSite>
{
    private const string Hidden = "Skyddade personuppgifter";

    [Theory]
    [InlineData("offering=LU-ALG", $"'=1+1,Zetterberg,Åkesson-Berg,Ärlig,Öberg,{Hidden}")]
    [InlineData("offering=LU-ALG&sort=name&order=desc", $"Öberg,Ärlig,Åkesson-Berg,Zetterberg,'=1+1,{Hidden}")]
    [InlineData("offering=LU-ALG&sort=score&order=desc", $"Öberg,Ärlig,'=1+1,Åkesson-Berg,Zetterberg,{Hidden}")]
    [InlineData("kind=admitted", $"Ärlig,Öberg,{Hidden}")]
    [InlineData("kind=reserves", "'=1+1,Åkesson-Berg")]
    [InlineData("department=4500", "Åkesson-Berg,Öberg")]
    [InlineData("department=4600", "Zetterberg")]
    [InlineData("offering=LU-HIS&department=", "Zetterberg")]
    [InlineData("result=struck", "Åkesson-Berg,Öberg")]
    [InlineData("eligible=no", "Åkesson-Berg")]
    [InlineData("offering=LU-ALG&first=no", "Zetterberg,Åkesson-Berg")]
    [InlineData("kind=admitted&group=HP", Hidden)]
    [InlineData("group=XX", "")]
    [InlineData("round=HT2026", "Öberg")]
    [InlineData("round=VT2027", "")]
    public async Task Get_Filters_GiveTheRowsInSwedishOrder(string filters, string familyNames)
    {
        var visitor = await sample.Site.SignInAsync();

        var (page, csv) = (
            await visitor.GetAsync($"/lists?{filters}"),
            (await visitor.GetAsync($"/lists?{filters}&format=csv")).Csv()
        );

        Assert.Equal(familyNames, string.Join(',', csv.Skip(1).Select(row => row[0])));
        Assert.Equal(
            familyNames.Replace("'", ""),
            string.Join(',', page.Texts("#list th[scope=row]").Select(name => name.Split(',')[0]))
        );
    }

    [Theory]
    [InlineData($"department:o=LU:{Login.U}=4500 base:o=LU:{Login.U}=3011", "", ",3011,4500")]
    [InlineData($"department:o=LU:{Login.U}=4500", "?department=4600", ",4500,4600")]
    [InlineData("department:o=LU", "", ",3011,4500,4600")]
    public async Task Get_Dropdown_OffersTheUsersDepartmentsOrElseAll(string values, string query, string options)
    {
        var visitor = await sample.Site.SignInAsync(
            Login.With([.. values.Split(' ').Select(value => Login.G + value)])
        );

        foreach (var page in new[] { "/lists", "/statistics" })
        {
            Assert.Equal(
                options.Split(','),
                (await visitor.GetAsync(page + query)).Attributes("select[name=department] option", "value")
            );
        }
    }

    [Fact]
    public async Task Get_Exports_KeepTextAsTextAndNumbersAsNumbers()
    {
        var visitor = await sample.Site.SignInAsync();

        var (csv, xlsx) = (
            await visitor.GetAsync("/lists?department=4500&format=csv"),
            await visitor.GetAsync("/lists?department=4500&format=xlsx")
        );

        Assert.StartsWith(
            "Öberg;Åsa Linnéa;20030101-2399;Asa@example.org;0046-701740605;HT2027;4500;LU-SPR;'=1+1;2;Ja;Struken;BI;20,5;;;;;;;",
            csv.Body.Split("\r\n")[2]
        );
        Assert.Equal(
            """
            "Öberg" "Åsa Linnéa" "20030101-2399" "Asa@example.org" "+46701740605" "HT2027" "4500" "LU-SPR" "=1+1" 2 "Ja" "Struken" "BI" 20.5
            """,
            string.Join(' ', xlsx.Xlsx()[2]).TrimEnd()
        );
    }

    [Fact]
    public async Task Get_Addresses_ListsEachOnceWithoutTheProtected() =>
        Assert.Equal(
            "Asa@example.org; bo@example.org; ivar@example.org; wilma@example.org",
            (await (await sample.Site.SignInAsync()).GetAsync("/lists?view=emails")).Text("#addresses")
        );

    [Theory]
    [InlineData("/lists?kind=admitted")]
    [InlineData("/applicants/a1")]
    public async Task Get_FromAnExportWithoutAnswers_SaysOfNobodyThatTheyHaveNotAnswered(string url) =>
        Assert.DoesNotContain(
            "Ej svarat",
            string.Concat((await (await sample.Site.SignInAsync()).GetAsync(url)).Texts("td"))
        );

    [Theory]
    [InlineData("answer=none")]
    [InlineData("answer=none&view=emails")]
    public async Task Get_ByAnswerFromAnExportWithoutAnswers_SaysThatItHasNone(string query) =>
        Assert.Single((await (await sample.Site.SignInAsync()).GetAsync($"/lists?{query}")).Texts("#no-answers"));

    [Fact]
    public async Task Get_WithoutTheBaseRole_LinksToNoApplicant()
    {
        var page = await (await sample.Site.SignInAsync(Login.With($"{Login.G}department:o=LU"))).GetAsync("/lists");

        Assert.Equal("6 sökande 9 rader.", page.Text("caption"));
        Assert.Empty(page.Texts("a[href^='/applicants']"));
    }

    [Theory]
    [InlineData("format=pdf")]
    [InlineData("kind=1")]
    [InlineData("sort=p.email")]
    [InlineData("order=sideways")]
    [InlineData("page=two")]
    [InlineData("result=good")]
    [InlineData("eligible=true")]
    [InlineData("first=1")]
    [InlineData("since=yesterday")]
    [InlineData("since=2027-02-30")]
    [InlineData("since=12/07/2027")]
    [InlineData("since=2027-07-12T00:00")]
    [InlineData("since=2027-07-12&since=2027-07-13")]
    [InlineData("answer=maybe")]
    [InlineData("late=1")]
    [InlineData("change=any")]
    [InlineData("next=3")]
    [InlineData("kind=reserves&next=0")]
    [InlineData("kind=reserves&next=-1")]
    [InlineData("kind=reserves&next=three")]
    [InlineData("kind=reserves&next=99999999999")]
    public async Task Get_UnknownParameterValue_IsABadRequest(string query) =>
        Assert.Equal(400, (await (await sample.Site.SignInAsync()).GetAsync($"/lists?{query}")).Status);

    [Theory]
    [InlineData("name")]
    [InlineData("priority&order=desc")]
    public async Task Get_PageByPage_CoversTheWholeSortedList(string sort)
    {
        var visitor = await demo.Site.SignInAsync(Login.With($"{Login.G}department:o=LU"));
        List<string> rows = [];

        for (string[] next = [$"/lists?sort={sort}"]; next is [var url]; )
        {
            var page = await visitor.GetAsync(url);
            rows.AddRange(page.Texts("#list tbody tr"));
            next = page.Attributes("[rel=next]", "href");
        }

        Assert.InRange(rows.Count, 101, 1000);
        Assert.Equal((await visitor.GetAsync($"/lists?sort={sort}&view=print")).Texts("#list tbody tr"), rows);
    }

    [Theory]
    [InlineData("0701740606", "070-1740606")]
    [InlineData("087654321", "08-7654321")]
    [InlineData("070 174 06 06", "070-174 06 06")]
    [InlineData("070-174 06 06", "070-174 06 06")]
    [InlineData("+46 70 174 06 06", "0046-70 174 06 06")]
    [InlineData("+358401234567", "00358-401234567")]
    [InlineData("+1 (555) 010-0100", "001 (555) 010-0100")]
    public void Phone_InCsv_IsNeitherANumberNorAFormula(string stored, string written) =>
        Assert.Equal(written, new PhoneNumber(stored).ForCsv());
}
