using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.SignIn;

/// <summary>A user walks away from a shared computer, and the session ends by itself.</summary>
public class IdleEndTests
{
    [Fact]
    public async Task EverySignIn_AfterAnIdleEnd_IsForced_UntilOneSucceeds()
    {
        await using var site = new Site();
        var visitor = site.Visitor();
        async Task<string?> ForcedAsync() => (await visitor.StartLoginAsync()).Attribute("ForceAuthn");
        Assert.Null(await ForcedAsync());
        await visitor.SignInAsync();
        Assert.Null(await ForcedAsync());

        site.Clock.Advance(TimeSpan.FromMinutes(61));
        await visitor.GetAsync("/lists");
        await visitor.PostAsync("/saml/logout");

        Assert.Equal(("true", "true"), (await ForcedAsync(), await ForcedAsync()));
        await visitor.SignInAsync();
        await visitor.SignOutAsync();
        Assert.Null(await ForcedAsync());
    }

    [Fact]
    public async Task Answer_FromTheIdpsOldSession_IsRefusedOnlyAfterAnIdleEnd()
    {
        await using var site = new Site();
        var earlier = $"AuthnInstant=\"{site.Now.AddMinutes(-10).UtcDateTime:s}Z\"";
        var fromOldSession = new Login { Assertion = xml => xml.Change("AuthnInstant=\"[^\"]*\"", earlier) };
        var visitor = await site.SignInAsync(fromOldSession);

        site.Clock.Advance(TimeSpan.FromMinutes(61));

        await site.RefusedAsync(visitor, await visitor.TrySignInAsync(fromOldSession), "NotAuthenticatedAgain");
    }
}
