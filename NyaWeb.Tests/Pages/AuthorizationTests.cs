using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using NyaWeb.Admissions;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class AuthorizationTests(SampleSite sample) : IClassFixture<SampleSite>
{
    private static readonly string[] Reports =
    [
        "/lists?",
        "/lists?format=csv",
        "/lists?format=xlsx",
        "/lists?view=print",
        "/lists?view=emails",
        "/statistics?",
        "/statistics?format=csv",
        "/statistics?format=xlsx",
    ];

    public static TheoryData<string> ReportUrls => [.. Reports];

    private Site Site => sample.Site;

    [Theory]
    [InlineData("")]
    [InlineData("base")]
    [InlineData("department")]
    [InlineData("base department")]
    public async Task Get_EachRoute_OpensForItsRoleAlone(string roles)
    {
        var visitor = await Site.SignInAsync(Login.With([.. roles.Split(' ').Select(role => $"{Login.G}{role}:o=LU")]));
        (string Url, string Role)[] routes =
        [
            ("/me", ""),
            ("/applicants", "base"),
            ("/applicants/a1", "base"),
            ($"/applicants/a1/documents/{SampleExport.Exam}", "base"),
            .. Reports.Select(url => (url, "department")),
        ];

        foreach (var (url, role) in routes)
        {
            Assert.Equal((url, roles.Contains(role) ? 200 : 403), (url, (await visitor.GetAsync(url)).Status));
            Assert.StartsWith("/saml/login?returnUrl=", (await Site.Visitor().GetAsync(url)).Location);
        }

        Assert.Equal(
            roles.Contains("base") ? 200 : 403,
            (await visitor.SubmitAsync("/", "/applicants", ("query", "Öberg"))).Status
        );
        Assert.Equal(
            new[] { ("/applicants", "base"), ("/lists", "department"), ("/statistics", "department"), ("/me", "") }
                .Where(item => roles.Contains(item.Item2))
                .Select(item => item.Item1),
            (await visitor.GetAsync("/")).Attributes(".menu a", "href")
        );
    }

    [Fact]
    public void AdmissionsData_InARequestThatHasDemandedNoRole_CannotBeRead()
    {
        using var request = Site.Get<IServiceScopeFactory>().CreateScope();
        var files = request.ServiceProvider.GetRequiredService<ApplicantDetailsReader>();

        Assert.Contains("demands a role", Assert.Throws<InvalidOperationException>(() => files.Find("a1")).Message);
    }

    [Fact]
    public void Routes_ThatArePublic_AreExactlyThese() =>
        Assert.Equal(
            [
                "",
                "about",
                "accessibility",
                "check",
                "error",
                "index",
                "login",
                "privacy",
                "saml/acs",
                "saml/login",
                "saml/logout",
                "saml/metadata",
                "saml/slo",
                "saml/slo/soap",
                "setup",
                "signed-out",
                "{**unknown}",
            ],
            Site.Get<EndpointDataSource>()
                .Endpoints.OfType<RouteEndpoint>()
                .Where(endpoint => endpoint.Metadata.GetMetadata<IAllowAnonymous>() is not null)
                .Select(endpoint => endpoint.RoutePattern.RawText!.TrimStart('/').ToLowerInvariant())
                .Order(StringComparer.Ordinal)
        );

    [Theory]
    [MemberData(nameof(ReportUrls))]
    public async Task Get_SameDepartmentIdAtAnotherUniversity_ShowsOnlyOnesOwn(string url)
    {
        var lund = await Site.SignInAsync();
        var uppsala = await Site.SignInAsync(Login.With($"{Login.G}department:o=UU:{Login.U}=3011"), TestIdp.Uppsala);
        async Task<string> Content(Visitor visitor, string university)
        {
            var reply = await visitor.GetAsync($"{url}&department=3011&university={university}&o={university}");
            return url.EndsWith("xlsx", StringComparison.Ordinal)
                ? string.Concat(reply.Xlsx().SelectMany(row => row))
                : reply.Body;
        }

        var (inLund, inUppsala) = (await Content(lund, "UU"), await Content(uppsala, "LU"));

        Assert.Matches("LU-ALG|bo@", inLund);
        Assert.Matches("UU-MAT|ulla@", inUppsala);
        Assert.DoesNotMatch("UU-MAT|Uppsala|ulla@|Hemlig|hemlig@|T023|1740699", inLund);
        Assert.DoesNotMatch("LU-ALG|Algebra|Öberg|bo@", inUppsala);
        foreach (
            var foreign in new[]
            {
                "department=1100",
                "offering=UU-MAT",
                "department=3011&offering=UU-MAT",
                "round=HT1999",
                "department=' OR 1=1 --",
            }
        )
        {
            Assert.Equal((foreign, 404), (foreign, (await lund.GetAsync($"{url}&{foreign}")).Status));
        }
    }

    [Theory]
    [InlineData("GET", "/api/me", 200)]
    [InlineData("GET", "/api/session", 200)]
    [InlineData("POST", "/api/me", 405)]
    [InlineData("GET", "/api/other", 404)]
    public async Task Send_ToTheApi_NeedsASessionAndNeverGivesAPage(string method, string url, int status)
    {
        var (signedOut, signedIn) = (
            await Site.Visitor().SendAsync(new(method), url),
            await (await Site.SignInAsync()).SendAsync(new(method), url)
        );

        Assert.Equal((401, "", status), (signedOut.Status, signedOut.Body, signedIn.Status));
        Assert.DoesNotContain("<", signedIn.Body);
    }

    [Fact]
    public async Task Get_LackingTheRole_NamesItTheValueAndWhoCanHelp()
    {
        var page = await (await Site.SignInAsync(Login.With($"{Login.G}base:o=LU"))).GetAsync("/statistics");

        Assert.Contains("Institutionsanvändare - utdata", page.Text());
        Assert.Contains($"{Login.G}department:o=LU", page.Texts("main code"));
        Assert.Collection(
            page.Attributes(".help a", "href"),
            link =>
                Assert.Matches(
                    $"^https://idp.lu.se.test/help\\?code=AUTHORIZATION_FAILURE.*&ctx={Uri.EscapeDataString($"{Login.G}department:o=LU")}$",
                    link
                ),
            link => Assert.Equal("mailto:it@lu.se.test", link)
        );
    }

    [Theory]
    [InlineData("TRACE", "/lists", 405)]
    [InlineData("PUT", "/check", 405)]
    [InlineData("POST", "/applicants", 400)]
    [InlineData("POST", "/me", 400)]
    [InlineData("GET", "/error", 404)]
    [InlineData("GET", "/missing.txt", 404)]
    public async Task Send_WhatAPageDoesNotTake_GivesAnErrorPage(string method, string url, int status)
    {
        var reply = await (await Site.SignInAsync()).SendAsync(new(method), url);

        Assert.Equal(status, reply.Status);
        Assert.NotNull(reply.Cause);
    }
}
