using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.SignIn;

public sealed class SessionTests : IAsyncLifetime
{
    private readonly Site _site = new();

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await _site.DisposeAsync();

    [Fact]
    public async Task Session_IdleForAnHour_Ends()
    {
        var visitor = await _site.SignInAsync();

        Assert.True(await IsSignedInAfterAsync(visitor, minutes: 59));
        Assert.True(await IsSignedInAfterAsync(visitor, minutes: 59));
        Assert.False(await IsSignedInAfterAsync(visitor, minutes: 60));
    }

    [Theory]
    [InlineData(null, 8 * 60)]
    [InlineData(24 * 60, 8 * 60)]
    [InlineData(90, 90)]
    public async Task Session_HoweverActive_EndsAfterEightHoursOrWhenTheIdpSays(int? idpMinutes, int minutes)
    {
        var limit = idpMinutes is null
            ? ""
            : $"SessionNotOnOrAfter=\"{TestIdp.Time(_site.Now.AddMinutes(idpMinutes.Value))}\" ";
        var visitor = await _site.SignInAsync(new() { Assertion = xml => xml.Change("SessionIndex=", $"{limit}$0") });

        for (var elapsed = 30; elapsed < minutes; elapsed += 30)
        {
            Assert.True(await IsSignedInAfterAsync(visitor, minutes: 30));
        }

        Assert.Equal("""{"secondsLeft":1800,"canExtend":false}""", (await visitor.GetAsync("/api/session")).Body);
        Assert.False(await IsSignedInAfterAsync(visitor, minutes: 30));
    }

    [Fact]
    public async Task Session_AskedHowLongIsLeft_IsNotProlonged()
    {
        var visitor = await _site.SignInAsync();
        _site.Clock.Advance(TimeSpan.FromMinutes(56));

        Assert.Equal("""{"secondsLeft":240,"canExtend":true}""", (await visitor.GetAsync("/api/session")).Body);
        Assert.False(await IsSignedInAfterAsync(visitor, minutes: 4));
    }

    [Fact]
    public async Task SignIn_Again_GivesANewKeyAndEndsTheOldThoughItsCookieIsNotPosted()
    {
        var visitor = await _site.SignInAsync();
        var old = visitor.Copy();
        var response = await visitor.FetchResponseAsync();
        visitor.Cookies.Remove("__Host-nyaweb.session");

        await visitor.PostResponseAsync(response);

        Assert.Equal((true, false), (await visitor.IsSignedInAsync(), await old.IsSignedInAsync()));
    }

    [Theory]
    [InlineData("0123456789abcdef0123456789abcdef0123456789abcdef")]
    [InlineData("' OR 1=1 --")]
    public async Task SignIn_WithAPlantedKey_DoesNotAdoptIt(string key)
    {
        var planter = _site.Visitor();
        planter.Cookies["__Host-nyaweb.session"] = Uri.EscapeDataString(key);

        await planter.Copy().SignInAsync();

        Assert.False(await planter.IsSignedInAsync());
    }

    [Fact]
    public async Task Store_HoldsNeitherTheCookieNorOtherApplicationsValues_AndIsPurged()
    {
        var visitor = await _site.SignInAsync(Login.With([.. Login.Lund, "urn:mace:swami.se:gmai:ladok:secret-role"]));
        await visitor.StartLoginAsync();
        using var db = Databases.Open(_site.Settings.Folder["data/sessions/sessions.db"]);
        string Stored() => string.Concat(db.Query("SELECT key || CAST(value AS TEXT) FROM records", row => row.Text()));

        Assert.Contains("lova@lu.se", Stored());
        Assert.All(visitor.Cookies.Values.Append("secret-role"), secret => Assert.DoesNotContain(secret, Stored()));

        await Wait.UntilAsync(
            () =>
            {
                _site.Clock.Advance(TimeSpan.FromHours(1));
                return Stored() == "";
            },
            "the purge"
        );
    }

    private Task<bool> IsSignedInAfterAsync(Visitor visitor, int minutes)
    {
        _site.Clock.Advance(TimeSpan.FromMinutes(minutes));
        return visitor.IsSignedInAsync();
    }
}
