using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class CheckTests(SharedSite shared) : IClassFixture<SharedSite>
{
    [Fact]
    public async Task Post_Values_ShowsWhatSignInWouldAndGrantsNothing()
    {
        string[] values =
        [
            .. Login.Lund,
            $"{Login.G}base:o=XX",
            $"{Login.G}department:o=LU:{Login.U}=1100",
            "urn:other",
        ];
        var me = await (await shared.Site.SignInAsync(Login.With(values))).GetAsync("/me");
        var (visitor, audit) = (shared.Site.Visitor(), shared.Site.AuditText);

        var page = await visitor.PostAsync("/check", ("values", string.Join(';', values)));

        Assert.Equal(me.Texts("#model, #verdicts"), page.Texts("#model, #verdicts"));
        Assert.Contains("kan inte bedöma utfärdaren", page.Text());
        Assert.Empty(visitor.Cookies);
        Assert.Equal(audit, shared.Site.AuditText);
        Assert.DoesNotContain("gmai", shared.Site.Log);
    }

    [Fact]
    public async Task Get_RoleUniversityAndDepartments_BuildsAValueForEach()
    {
        var page = await shared.Site.Visitor().GetAsync("/check?role=department&university=LU&departments=4500,+3011");

        Assert.Equal(string.Join(' ', Login.Lund[..2]), page.Text("#built"));
        Assert.Equal(400, (await shared.Site.Visitor().GetAsync("/check?role=admin&university=LU")).Status);
    }

    [Fact]
    public async Task Post_TooLong_SaysSoAndKeepsTheText()
    {
        var page = await shared.Site.Visitor().PostAsync("/check", ("values", new string('x', 200_001)));

        Assert.Equal((413, 200_001), (page.Status, page.Text("#values").Length));
        Assert.Contains("för lång", page.Text(".error"));
    }
}
