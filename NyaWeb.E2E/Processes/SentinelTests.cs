using NyaWeb.E2E.Support;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Processes;

[Collection(nameof(Alone))]
public class SentinelTests
{
    [Fact]
    public async Task Site_SentinelIsDownAtStartAndThePrimaryDiesLater_RecoversFromBothAndKeepsSessions()
    {
        using var sentinel = new Sentinel();
        using var settings = new SiteSettings { ["Storage:Redis"] = sentinel.ConnectionString };
        using var node = await new Node(settings).StartAsync();
        node.Errors.Expect("session store cannot be used");
        var visitor = node.Visitor();
        Assert.Equal(
            (503, 503),
            ((await visitor.GetAsync("/health/ready")).Status, (await visitor.GetAsync("/saml/login")).Status)
        );
        Assert.Contains("FAIL  The session store", node.Run("doctor").Output);

        await sentinel.StartAsync();
        await visitor.ReadyBecomesAsync(200);
        await visitor.SignInAsync();
        Assert.Equal(200, (await visitor.SearchAsync("anna")).Status);
        await Wait.UntilAsync(
            () => sentinel.Replica.Command("KEYS", "*session1*") != "",
            "the session to be replicated"
        );

        sentinel.Primary.Child.Kill();
        await visitor.ReadyBecomesAsync(503);
        await visitor.ReadyBecomesAsync(200);
        Assert.Equal(200, (await visitor.SearchAsync("anna")).Status);
    }
}
