using Microsoft.AspNetCore.Http;
using NyaWeb.E2E.Support;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Processes;

/// <summary>Commands that only look must leave the site as it was.</summary>
public sealed class LookingTests : IDisposable
{
    private readonly SiteSettings _settings = new();

    public static TheoryData<string> Commands => ["doctor", "check", "universities"];

    public void Dispose() => _settings.Dispose();

    [Theory]
    [MemberData(nameof(Commands))]
    public async Task Command_BeforeTheFirstStart_MakesNothing(string command)
    {
        await using var federation = new LoopbackServer(
            LoopbackServer.Versioned(TestIdp.SignedAggregate(TestIdp.Lund))
        );
        _settings.WithKeys().WithSigned(federation.Url);
        _settings["Storage:Directory"] = _settings.Folder["new"];
        _settings["Admissions:Demo"] = "true";

        var outcome = Child.Run([.. Child.NyaWeb, .. command.Split(' ')], _settings, Login.Lund[0]);

        Assert.Equal(0, outcome.Status);
        Assert.False(Directory.Exists(_settings.Folder["new"]));
    }

    [Theory]
    [InlineData("Document")]
    [InlineData("Mdq")]
    public async Task Doctor_AfterTheFederationHasPublished_LeavesTheCopyAndTheSiteFollows(string kind)
    {
        RequestDelegate Publish(TestIdp idp) =>
            LoopbackServer.Versioned(kind == "Mdq" ? idp.SignedEntity() : TestIdp.SignedAggregate(idp));
        string[] Copies() =>
            [.. Directory.GetFiles(_settings.Folder["data/metadata"]).Order().Select(File.ReadAllText)];
        await using var federation = new LoopbackServer(Publish(TestIdp.Lund));
        _settings.WithSigned(federation.Url, kind)["Access:Issuers:0:EntityId"] = TestIdp.Lund.EntityId;
        using var node = await new Node(_settings).StartAsync();
        await node.Visitor().SignInAsync();
        var before = Copies();

        federation.Answer = Publish(TestIdp.Lund with { Keys = [TestKeys.Other] });
        Assert.Equal(0, node.RunHere("doctor").Status);

        Assert.Equal(before, Copies());
        await node.StartAsync();
        await Wait.UntilAsync(
            async () => (await node.Visitor().TrySignInAsync()).Cause == "BadSignature",
            "the old key to go"
        );
    }
}
