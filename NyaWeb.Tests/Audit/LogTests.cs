using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Audit;

public class LogTests(SampleSite sample) : IClassFixture<SampleSite>
{
    private Site Site => sample.Site;

    [Fact]
    public async Task Logs_AfterOrdinaryAndFailedWork_HoldNoPersonalDataOrSecrets()
    {
        var visitor = await Site.SignInAsync(new() { Attributes = Login.Attribute("urn:other", "attribute-value") });
        await Site.Visitor()
            .TrySignInAsync(new() { Response = xml => xml.Replace("</saml:Assertion>", "</attribute-value>") });
        await visitor.SearchAsync("200301012399");
        await visitor.SearchAsync("Öberg");
        await visitor.PostAsync("/applicants", ("query", "200301012399"));
        foreach (
            var url in new[]
            {
                "/applicants/a1",
                "/applicants/200301012399",
                "/200301012399",
                "/lists?department=200301012399",
                "/lists?format=csv",
                "/saml/login?entityID=200301012399",
            }
        )
        {
            await visitor.GetAsync(url);
        }

        await Wait.UntilAsync(
            () => Site.Log.Contains("\"RequestPath\":\"/saml/login\",\"StatusCode\":400"),
            "the last request's line"
        );
        Assert.Contains("\"RequestPath\":\"/applicants/{id}\",\"StatusCode\":404", Site.Log);
        Assert.All(
            [
                .. visitor
                    .Cookies.Where(cookie => !cookie.Key.EndsWith("idp", StringComparison.Ordinal))
                    .Select(cookie => cookie.Value),
                "0301012399",
                "Öberg",
                "attribute-value",
                "Lova",
                "saml:",
            ],
            secret => Assert.DoesNotContain(secret, Site.Log + Site.AuditText)
        );
        Assert.DoesNotContain("lova@lu.se", Site.Log);
    }

    [Fact]
    public async Task Log_CanBeFilteredBySource()
    {
        await using var site = new Site(new() { ["Serilog:MinimumLevel:Override:NyaWeb.Saml"] = "Error" });

        await site.Visitor().GetAsync("/missing");

        Assert.Contains("\"SourceContext\":\"NyaWeb.Saml.Metadata.DocumentSource\"", Site.Log);
        Assert.DoesNotContain("NyaWeb.Saml", site.Log);
        Assert.Contains("\"SourceContext\":\"NyaWeb.Web.FailureMiddleware\"", site.Log);
    }

    [Fact]
    public async Task Audit_EachViewExportAndRefusal_SaysWhoFromWhereWhatAndWhen()
    {
        var visitor = await Site.SignInAsync(new() { User = "audited" });
        await visitor.SearchAsync("Öberg");
        foreach (
            var url in new[]
            {
                "/applicants/a1",
                $"/applicants/a1/documents/{SampleExport.Exam}",
                "/lists?department=4500",
                "/lists?format=xlsx&kind=admitted",
                "/statistics",
                "/lists?department=1100",
            }
        )
        {
            await visitor.GetAsync(url);
        }

        await visitor.SignOutAsync();

        var records = Site.Audit.Where(record => record["UserId"].Text() == "audited@lu.se").ToList();
        Assert.All(records, record =>
            Assert.True(
                record["IdentityProvider"].Text() == TestIdp.Lund.EntityId
                    && record["@t"]!.GetValue<DateTime>().Year > 2000
            )
        );
        Assert.Collection(
            records.Select(record => $"{record["Action"]} {record["Subject"]?.ToJsonString().Replace("\"", "")}"),
            line => Assert.Equal("sign-in {Roles:[base,department],Departments:[3011,4500]}", line),
            line => Assert.Equal("search {Kind:name,Applicants:[a1]}", line),
            line => Assert.Equal("view-applicant {Applicant:a1}", line),
            line => Assert.Equal($"view-document {{Applicant:a1,Document:{SampleExport.Exam}}}", line),
            line => Assert.Matches(@"^view-list .*HT2027.*\[4500\].*Applicants:\[a3,a1\]", line),
            line => Assert.Matches(@"^export-list .*\[3011,4500\].*xlsx.*Admitted.*Rows:3", line),
            line => Assert.StartsWith("view-statistics {Round:HT2027", line),
            line => Assert.StartsWith("refused {Route:/lists,Status:404", line),
            line => Assert.Matches("^view-statistics .*StartPage:true", line),
            line => Assert.Equal("sign-out ", line)
        );
    }

    [Fact]
    public async Task Audit_MissingRoleAndRefusedLogin_AreRecordedWithTheirReferences()
    {
        var forbidden = await (await Site.SignInAsync(Login.With())).GetAsync("/applicants");
        var refused = await Site.RefusesAsync(new() { Protect = xml => xml }, "BadSignature");

        Assert.Contains($"\"Cause\":\"MissingRole\",\"Reference\":\"{forbidden.Text("#reference")}\"", Site.AuditText);
        Assert.Contains($"\"Cause\":\"BadSignature\",\"Reference\":\"{refused.Text("#reference")}\"", Site.AuditText);
    }

    [Fact]
    public async Task Audit_CannotBeWritten_NothingIsShown()
    {
        await using var site = new Site();
        site.Errors.Expect("audit log cannot be written");
        var visitor = await site.SignInAsync();
        await site.RestartAsync();
        Directory.Delete(site.Settings.Folder["data/audit"], recursive: true);
        site.Settings.Folder.Write("data/audit", "not a folder");

        var reply = await visitor.Copy(site.Http).GetAsync("/applicants/A0000001");

        Assert.Equal((500, "Fault"), (reply.Status, reply.Cause));
        Assert.DoesNotContain("20030101", reply.Body);
    }

    [Fact]
    public async Task Audit_OlderThanTheRetention_IsDeleted()
    {
        await using var site = new Site(new() { ["Audit:RetentionDays"] = "30" });
        foreach (var days in new[] { 29, 32 })
        {
            File.SetLastWriteTimeUtc(
                site.Settings.Folder.Write($"data/audit/audit-{days}.jsonl", $"{{\"Age\":{days}}}\n"),
                site.Now.AddDays(-days).UtcDateTime
            );
        }

        await site.SignInAsync();
        site.Clock.Advance(TimeSpan.FromDays(1));
        await site.SignInAsync();

        Assert.Equal([29], site.Audit.Select(record => record["Age"]?.GetValue<int>()).OfType<int>());
    }

    [Fact]
    public async Task HealthCheck_WithTheClockFarAhead_DeletesNothingAndWarns()
    {
        await using var site = new Site();
        await site.SignInAsync();

        foreach (var step in new[] { TimeSpan.FromDays(400), TimeSpan.FromHours(23), TimeSpan.FromDays(15) })
        {
            site.Clock.Advance(step);
            await site.Visitor().GetAsync("/health/ready");
            await site.RestartAsync();
            await site.Visitor().GetAsync("/health/ready");
        }

        Assert.Contains("sign-in", site.AuditText);
        Assert.Contains("The clock has moved", site.Log);
    }

    [Theory]
    [InlineData(null, "missing-attribute")]
    [InlineData("urn:other", "no-nya-values")]
    [InlineData($"{Login.G}bas:o=LU", "unknown-role")]
    [InlineData($"{Login.G}base:o=UU", "issuer-not-trusted")]
    public async Task Audit_SignInWithoutAccess_SaysWhy(string? value, string reason)
    {
        await Site.SignInAsync(Login.With(value is null ? [] : [value]) with { User = reason });

        var subject = Site.Audit.Single(record => record["UserId"].Text() == $"{reason}@lu.se")["Subject"]!;
        Assert.Equal([reason], subject["Reasons"].Strings());
        Assert.Equal(
            value?.StartsWith(Login.G, StringComparison.Ordinal) == true ? [value] : [],
            subject["Examples"].Strings()
        );
    }

    [Theory]
    [InlineData("format=csv", "a1 a2 a3 a4 a6")]
    [InlineData("format=xlsx&kind=admitted&view=emails", "a1 a2")]
    [InlineData("view=print&kind=reserves", "a3 a4")]
    [InlineData("view=emails&kind=reserves", "a3 a4")]
    public async Task Audit_WholeList_NamesThoseWhoWereInIt(string query, string ids)
    {
        var user = TestIdp.NewId();
        await (await Site.SignInAsync(new() { User = user })).GetAsync($"/lists?{query}");

        Assert.Equal(
            ids.Split(' '),
            Site.Audit.Last(record => record["UserId"].Text() == $"{user}@lu.se")["Subject"]!["Detail"]!
                ["Applicants"]
                .Strings()
                .Order()
        );
    }

    [Fact]
    public async Task Audit_LargeExportRepeated_StoresItsApplicantsOnceAndAsLongAsALineNeedsThem()
    {
        await using var site = new Site(new() { ["Audit:RetentionDays"] = "10" });
        var lists = site.Settings.Folder["data/audit/lists"];
        foreach (var sort in new[] { "name", "score", "number" })
        {
            await (await site.SignInAsync()).GetAsync($"/lists?format=csv&sort={sort}");
            site.Clock.Advance(TimeSpan.FromDays(9));
        }

        await site.SignInAsync();
        Assert.Single(Directory.GetFiles(lists));
        Assert.All(site.AuditText.Split('\n'), line => Assert.InRange(line.Length, 0, 1000));
        foreach (var days in new[] { 5, 1 })
        {
            site.Clock.Advance(TimeSpan.FromDays(days));
            await site.SignInAsync();
        }

        Assert.Empty(Directory.GetFiles(lists));
    }

    [Fact]
    public async Task ChainHead_AfterNewLinesAndAtTheStop_IsLogged()
    {
        await using var site = new Site(new() { ["Serilog:MinimumLevel:Default"] = "Error" });
        await site.SignInAsync();
        await Wait.UntilAsync(
            () =>
            {
                site.Clock.Advance(TimeSpan.FromSeconds(10));
                return site.Log.Contains($":1:{site.Audit[0]["Hash"]}");
            },
            "the head"
        );

        await site.SignInAsync();
        await site.RestartAsync();

        Assert.Contains($":2:{site.Audit[1]["Hash"]}", site.Log);
    }
}
