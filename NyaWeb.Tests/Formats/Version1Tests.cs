using System.Xml.Linq;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Formats;

/// <summary>What format 1 stored must always open. If one of these fails, write a migration; the files in v1/ stay as they are.</summary>
public sealed class Version1Tests : IAsyncLifetime
{
    private readonly Site _site;

    public Version1Tests()
    {
        var settings = new SiteSettings { ["Access:Scopes:UU"] = "lu.se" };
        File.Copy(Repository.Path("NyaWeb.Tests/Formats/v1/snapshot.db"), settings.Snapshots.Path, overwrite: true);
        Directory.CreateDirectory(settings.Folder["data/sessions"]);
        using (var db = Databases.Open(settings.Folder["data/sessions/sessions.db"]))
        {
            db.Execute(File.ReadAllText(Repository.Path("NyaWeb.Tests/Formats/v1/sessions.sql")));
        }

        _site = new(settings);
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await _site.DisposeAsync();

    [Fact]
    public async Task Snapshot_StillAnswersEveryKindOfQuery()
    {
        var visitor = await _site.SignInAsync();

        Assert.Equal(["Öberg, Åsa Linnéa"], (await visitor.SearchAsync("linn öb")).Texts("#results a"));
        Assert.Equal(
            "%PDF-1.4 exam",
            (
                await visitor.GetAsync((await visitor.GetAsync("/applicants/a1")).Attributes("#documents a", "href")[0])
            ).Body
        );
        Assert.Equal(
            ["Ärlig, Bo", "Öberg, Åsa Linnéa"],
            (await visitor.GetAsync("/lists?kind=admitted")).Texts("#list tbody a")
        );
        Assert.Equal(["6", "5", "6", "3", "2"], (await visitor.GetAsync("/statistics")).Texts(".totals .figure"));
    }

    [Fact]
    public async Task Session_StillOpensSwitchesAndIsFoundByItsIdp()
    {
        var visitor = _site.Visitor();
        visitor.Cookies["__Host-nyaweb.session"] = new('a', 48);

        Assert.Matches(
            "lova@lu.se.*Lova Lund.*\"base\".*\"LU\".*\"3011\".*missing-university.*other-university",
            (await visitor.GetAsync("/api/me")).Body
        );
        await visitor.SubmitAsync("/me", "/me", ("university", "UU"));
        Assert.Equal(["department"], (await visitor.MeAsync())["roles"].Strings());

        var logout = TestIdp.Lund.Message(
            "LogoutRequest",
            "Destination='https://nya.test/saml/slo'",
            _site.Now,
            $"{TestIdp.NameId("lova")}<samlp:SessionIndex>index-1</samlp:SessionIndex>"
        );
        await _site.Visitor().GetAsync(Redirects.Sign(Redirects.Query("SAMLRequest", logout), TestKeys.Idp));
        Assert.False(await visitor.IsSignedInAsync());
    }

    [Fact]
    public async Task PendingLoginAndUsedAssertion_StillHold()
    {
        var visitor = _site.Visitor();
        visitor.Cookies["__Host-nyaweb.login.00000000"] = new('b', 48);
        var request = await _site.Visitor().StartLoginAsync();
        request.Xml.SetAttributeValue(XName.Get("ID"), "_pending");

        Assert.Equal(
            "/lists",
            (await visitor.PostResponseAsync(TestIdp.Lund.Respond(request, new(), _site.Now))).Location
        );
        await _site.RefusesAsync(new() { Assertion = xml => xml.Change(" ID=\"[^\"]*", " ID=\"_used") }, "Replayed");
    }
}
