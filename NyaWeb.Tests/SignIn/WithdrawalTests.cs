using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.SignIn;

public class WithdrawalTests
{
    [Theory]
    [InlineData("Access:Blocked:Users", "other@lu.se, LOVA@lu.se", "UserBlocked")]
    [InlineData("Access:Blocked:Users:0", "\"lova@lu.se\"\r", "UserBlocked")]
    [InlineData("Access:Blocked:IdentityProviders", "https://idp.lu.se.test/idp", "IdentityProviderBlocked")]
    [InlineData("Access:Scopes:LU", "elsewhere.test", "IssuerNotTrusted")]
    public async Task Session_SettingsNoLongerAllowIt_LosesAccessForGoodAndIsToldWhomToContact(
        string setting,
        string value,
        string cause
    )
    {
        await using var site = new Site(
            new(TestIdp.Lund, TestIdp.Uppsala) { ["Operator:SupportEmail"] = "help@example.org" }
        );
        var lova = await site.SignInAsync();
        var bystander = await site.SignInAsync(Login.With($"{Login.G}base:o=UU"), TestIdp.Uppsala);
        site.Settings[setting] = value;
        await site.RestartAsync();

        Assert.False(await lova.Copy(site.Http).IsSignedInAsync());
        var page = await lova.Copy(site.Http).GetAsync("/applicants/A0000001");
        Assert.Equal(
            (403, cause, "mailto:help@example.org"),
            (page.Status, page.Cause, page.Attributes("#contact", "href").Single())
        );
        Assert.True(await bystander.Copy(site.Http).IsSignedInAsync());
        Assert.Equal(
            cause,
            site.Audit.Single(record => record["Action"].Text() == "session-withdrawn")["Subject"]!["Cause"].Text()
        );

        site.Settings[setting] = null;
        await site.RestartAsync();
        Assert.False(await lova.Copy(site.Http).IsSignedInAsync());
        Assert.True(await (await lova.Copy(site.Http).SignInAsync()).IsSignedInAsync());
    }

    /// <summary>A node of the first release knows nothing of withdrawals, and goes by the stored rights.</summary>
    [Fact]
    public async Task Session_ThatIsWithdrawn_IsStoredWithoutItsRights()
    {
        await using var site = new Site();
        var visitor = await site.SignInAsync();
        site.Settings["Access:Blocked:Users"] = "lova@lu.se";
        await site.RestartAsync();
        Assert.False(await visitor.Copy(site.Http).IsSignedInAsync());

        var secret = visitor.Cookies.Single(cookie => cookie.Key.Contains("session")).Value;
        var stored = await site.Get<NyaWeb.SignIn.SessionStore>().FindAsync(secret, isActivity: false);

        Assert.Equal((0, null), (stored!.Session.Access.Roles.Count, stored.Session.Access.University));
    }

    [Fact]
    public async Task Session_UnusedDuringABlock_DoesNotWorkAfterIt()
    {
        await using var site = new Site();
        var visitor = await site.SignInAsync();
        foreach (var blocked in new[] { TestIdp.Lund.EntityId, null })
        {
            site.Settings["Access:Blocked:IdentityProviders"] = blocked;
            await site.RestartAsync();
        }

        Assert.False(await visitor.Copy(site.Http).IsSignedInAsync());
    }

    [Theory]
    [InlineData("lova@LU.se")]
    [InlineData("s123@lu.se")]
    public async Task SignIn_BlockedByAnyOfTheirIds_IsRefusedAndAudited(string blocked)
    {
        await using var site = new Site(new() { ["Access:Blocked:Users"] = blocked });

        await site.RefusesAsync(new() { Attributes = Login.Attribute("subject-id", "s123@lu.se") }, "UserBlocked");

        Assert.Equal(
            ("refused", "s123@lu.se"),
            (site.Audit.Single()["Action"].Text(), site.Audit.Single()["UserId"].Text())
        );
    }

    [Fact]
    public async Task SignIn_AtABlockedIdp_IsNeitherOfferedNorStartedNorFinished()
    {
        await using var site = new Site(new(TestIdp.Lund, TestIdp.Uppsala));
        var early = site.Visitor();
        var response = await early.FetchResponseAsync();
        site.Settings["Access:Blocked:IdentityProviders"] = $"{TestIdp.Lund.EntityId} https://misspelt.test";
        await site.RestartAsync();
        var visitor = early.Copy(site.Http);

        Assert.Equal(["Uppsala universitet"], (await visitor.GetAsync("/login")).Texts("#organisations a"));
        await site.RefusedAsync(
            visitor,
            await visitor.GetAsync($"/saml/login?entityID={TestIdp.Lund.EntityId}"),
            "IdentityProviderBlocked"
        );
        await site.RefusedAsync(visitor, await visitor.PostResponseAsync(response), "IdentityProviderBlocked");
        Assert.Contains("no metadata describes https://misspelt.test", site.Log);
    }

    [Theory]
    [InlineData("Document", "idp.lu.se.test", "idp.new.test", "IdentityProviderGone")]
    [InlineData("Document", ">lu.se<", ">other.test<", "IssuerNotTrusted")]
    [InlineData("Mdq", ">lu.se<", ">other.test<", "IssuerNotTrusted")]
    [InlineData("Mdq", "", null, "IdentityProviderGone")]
    public async Task Session_ValidMetadataNoLongerBacksIt_LosesAccess(
        string kind,
        string text,
        string? replacement,
        string cause
    )
    {
        await using var federation = new LoopbackServer(LoopbackServer.Text(TestIdp.Lund.SignedEntity()));
        await using var site = new Site(
            new SiteSettings { ["Saml:Metadata:0:RefreshInterval"] = "00:01:00" }.WithSigned(federation.Url, kind)
        );
        var visitor = await site.SignInAsync();

        federation.Answer = replacement is null
            ? LoopbackServer.Status(404)
            : LoopbackServer.Text(
                (TestIdp.Lund with { EditMetadata = xml => xml.Replace(text, replacement) }).SignedEntity()
            );
        site.Clock.Advance(TimeSpan.FromMinutes(1));

        await Wait.UntilAsync(async () => (await visitor.GetAsync("/lists")).Cause == cause, "the withdrawal");
    }

    [Theory]
    [InlineData("Document")]
    [InlineData("Mdq")]
    public async Task Session_MetadataExpiresDuringAnOutage_GoesOn(string kind)
    {
        var shortLived = XmlSecurity.Sign(
            TestIdp.Aggregate(DateTimeOffset.UtcNow.AddMinutes(10), TestIdp.Lund.Metadata),
            TestKeys.Federation
        );
        await using var federation = new LoopbackServer(LoopbackServer.Text(shortLived));
        await using var site = new Site(new SiteSettings().WithSigned(federation.Url, kind));
        site.Errors.Expect("A metadata source is down");
        var visitor = await site.SignInAsync();

        federation.Answer = LoopbackServer.Status(503);
        site.Clock.Advance(TimeSpan.FromMinutes(20));

        Assert.Equal(503, (await site.Visitor().GetAsync($"/saml/login?entityID={TestIdp.Lund.EntityId}")).Status);
        Assert.Equal(200, (await visitor.GetAsync("/lists")).Status);
        Assert.Equal("/signed-out?result=here", (await visitor.SignOutAsync()).Location);
    }

    [Fact]
    public async Task Switch_ToAUniversityThatTheIdpHasLost_IsRefusedAndTheOtherStays()
    {
        await using var site = new Site(new() { ["Access:Scopes:UU"] = "lu.se" });
        var before = await site.SignInAsync(Login.With($"{Login.G}base:o=LU", $"{Login.G}department:o=UU"));
        site.Settings["Access:Scopes:UU"] = null;
        await site.RestartAsync();
        var visitor = before.Copy(site.Http);

        Assert.Equal("IssuerNotTrusted", (await visitor.SubmitAsync("/me", "/me", ("university", "UU"))).Cause);
        Assert.Equal("LU", (await visitor.MeAsync())["university"].Text());
    }
}
