using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class MeTests
{
    private const string G = Login.G;

    [Fact]
    public async Task Get_FaultyValues_ExplainsEachAndPutsThemInTheReport()
    {
        await using var site = new Site();
        var visitor = await site.SignInAsync(
            Login.With(
                $"{G}department:o=LU",
                "urn:mace:swami.se:gmai:NyA:base:o=LU",
                $"{G}<img>:o=LU",
                "urn:other:private"
            )
        );

        var page = await visitor.GetAsync("/me?lang=en");

        Assert.Collection(
            page.Texts("#verdicts li"),
            verdict =>
                Assert.Matches(
                    $"^urn:mace:swami.se:gmai:NyA:base:o=LU Ignored .*wrong-application.* Corrected value: {G}base:o=LU$",
                    verdict
                ),
            verdict => Assert.Matches($"^{G}<img>:o=LU Ignored .*unknown-role\\)$", verdict),
            verdict => Assert.Equal($"{G}department:o=LU Accepted", verdict)
        );
        Assert.Matches(
            $"https://idp.lu.se.test/idp User id: lova@lu.se .*wrong-application.*Corrected value: {G}base:o=LU",
            page.Text("#report")
        );
        Assert.DoesNotContain("urn:other", page.Body);
    }

    [Fact]
    public async Task Get_OverlongValueCutInsideACharacter_FailsNothing()
    {
        await using var site = new Site();
        var visitor = await site.SignInAsync(Login.With([.. Login.Lund, G.PadRight(1999, 'x') + "𝄞"]));

        Assert.Equal("malformed", (await visitor.MeAsync())["ignored"]![0]!["reason"].Text());
        Assert.Equal(200, (await visitor.GetAsync("/me")).Status);
    }

    [Fact]
    public async Task Post_Switch_HoldsOneUniversityAtATimeAndIsAudited()
    {
        await using var site = new Site(new() { ["Access:Scopes:UU"] = "lu.se" });
        var visitor = await site.SignInAsync(
            Login.With($"{G}base:o=LU:{Login.U}=3011", $"{G}department:o=UU:{Login.U}=1100", $"{G}base:o=KTH")
        );
        Assert.Equal(["UU"], (await visitor.GetAsync("/me")).Attributes("#switch button", "value"));

        Assert.Equal(400, (await visitor.SubmitAsync("/me", "/me", ("university", "KTH"))).Status);
        Assert.Equal("/me", (await visitor.SubmitAsync("/me", "/me", ("university", "UU"))).Location);

        Assert.EndsWith(
            $$"""
            "roles":["department"],"university":"UU","departments":["1100"],"ignored":[{"value":"{{G}}base:o=KTH","reason":"issuer-not-trusted"},{"value":"{{G}}base:o=LU:{{Login.U}}=3011","reason":"other-university"}]}
            """,
            (await visitor.GetAsync("/api/me")).Body
        );
        Assert.Equal(
            (403, 404),
            ((await visitor.GetAsync("/applicants")).Status, (await visitor.GetAsync("/lists?department=3011")).Status)
        );
        var record = site.Audit.Single(entry => entry["Action"].Text() == "switch-university");
        Assert.Equal(("LU", "UU"), (record["Subject"]!["From"].Text(), record["University"].Text()));
    }

    [Theory]
    [InlineData("swamiGmaiAssertion", "urn:mace:swami.se:gmai:NyA:base")]
    [InlineData("http://schemas.example.org/claims/Group", $"{Login.G}base:o=LU")]
    [InlineData("eduPersonAssurance", $"{Login.G}base:o=LU")]
    public async Task Get_OurValuesUnderAnotherName_GrantNothingButNameTheAttribute(string name, string value)
    {
        await using var site = new Site();
        var attributes = Login.Attribute(name, value) + Login.Attribute("memberOf", "urn:other");
        var visitor = await site.SignInAsync(Login.With() with { Attributes = attributes });

        var page = await visitor.GetAsync("/me");

        Assert.Empty((await visitor.MeAsync())["roles"].Strings());
        Assert.Contains(name, page.Text(".wrong-attribute"));
        Assert.Contains(name, page.Text("#report"));
        Assert.Equal([name], site.Audit[0]["Subject"]!["WrongAttributes"].Strings());
    }
}
