using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Web;

/// <summary>What someone without an account can make the site store.</summary>
public class StrangerTests
{
    private static readonly Login Failed = new()
    {
        Protect = xml => xml,
        Response = xml => xml.Change("status:Success", "status:Responder"),
    };

    [Fact]
    public async Task ErrorResponses_ToOneRequest_AreAuditedOnlyAFewTimesAndSpoilNothing()
    {
        await using var site = new Site();
        var visitor = site.Visitor();
        var request = await visitor.StartLoginAsync();

        for (var i = 0; i < 20; i++)
        {
            Assert.Equal(
                403,
                (await visitor.PostResponseAsync(TestIdp.Lund.Respond(request, Failed, site.Now))).Status
            );
        }

        Assert.Equal(3, site.Audit.Length);
        Assert.Equal("/me", (await visitor.PostResponseAsync(TestIdp.Lund.Respond(request, new(), site.Now))).Location);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Refusals_BeyondTheHoursAllowance_AreLeftOutAndTheLogSaysSo(bool isSignedIn)
    {
        await using var site = new Site();
        var user = await site.SignInAsync(Login.With());
        Task<Reply> RefuseAsync() => isSignedIn ? user.GetAsync("/applicants") : site.Visitor().TrySignInAsync(Failed);

        for (var i = 0; i < 120; i++)
        {
            Assert.Equal(403, (await RefuseAsync()).Status);
        }

        site.Clock.Advance(TimeSpan.FromMinutes(30));
        await user.GetAsync("/me");
        site.Clock.Advance(TimeSpan.FromMinutes(30));
        await RefuseAsync();

        Assert.Equal(
            ["sign-in", .. Enumerable.Repeat("refused", 100), "refusals-omitted", "refused"],
            site.Audit.Select(record => record["Action"].Text())
        );
    }

    [Theory]
    [InlineData("&")]
    [InlineData("<")]
    [InlineData("\"")]
    [InlineData("\\")]
    [InlineData("漢")]
    public async Task Login_LongestReturnAddress_IsStoredInUnder6Kilobytes(string filler)
    {
        await using var site = new Site();

        foreach (var length in new[] { 440, 1330, 3998 })
        {
            await site.Visitor().StartLoginAsync(returnUrl: "/a" + string.Concat(Enumerable.Repeat(filler, length)));
        }

        Assert.InRange(Stored(site, "max(length(value))"), 4000, 6000);
    }

    [Fact]
    public async Task Logins_WithLongAddressesWithoutEnd_AreBoundedAndPushOutNoOrdinaryOne()
    {
        await using var site = new Site();
        var user = site.Visitor();
        var response = await user.FetchResponseAsync();

        for (var i = 0; i < 250; i++)
        {
            await site.Visitor().StartLoginAsync(returnUrl: $"/{new string('a', 3000)}");
        }

        Assert.Equal(201, Stored(site, "count(*)"));
        Assert.Equal("/me", (await user.PostResponseAsync(response)).Location);
    }

    private static int Stored(Site site, string measure)
    {
        using var db = Databases.Open(site.Settings.Folder["data/sessions/sessions.db"]);
        return db.Query($"SELECT {measure} FROM records", row => row.Int()).Single();
    }
}
