using NyaWeb.E2E.Support;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Processes;

/// <summary>Two nodes with a storage folder each, on one Redis.</summary>
public sealed class Cluster : IAsyncLifetime, IDisposable
{
    private readonly SiteSettings[] _settings = [new(), new()];

    internal RedisServer Redis { get; } = new();

    internal bool HasDefaultTimeOuts { get; init; }

    internal Node First { get; private set; } = null!;

    internal Node Second { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        await Redis.StartAsync();
        var address = HasDefaultTimeOuts ? Redis.Address : Redis.PatientAddress;
        Array.ForEach(_settings, settings => settings["Storage:Redis"] = address);
        (First, Second) = (new(_settings[0]), new(_settings[1]));
        await Task.WhenAll(First.StartAsync(), Second.StartAsync());
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose() => Cleanup.All([First, Second, Redis, .. _settings]);
}

public sealed class ClusterTests(Cluster cluster) : IClassFixture<Cluster>, IDisposable
{
    public void Dispose()
    {
        cluster.First.Errors.EndTest();
        cluster.Second.Errors.EndTest();
    }

    [Fact]
    public async Task Steps_EachOnTheOtherNode_SignInSearchAndSignOut()
    {
        var starter = cluster.First.Visitor();
        var response = await starter.FetchResponseAsync();
        var onSecond = starter.Copy(cluster.Second.Http);
        await onSecond.PostResponseAsync(response);
        var token = (
            "__RequestVerificationToken",
            (await onSecond.GetAsync("/applicants")).Attributes("[name=__RequestVerificationToken]", "value")[0]
        );
        var onFirst = onSecond.Copy(cluster.First.Http);

        Assert.Equal(
            "1 sökande",
            (await onFirst.PostAsync("/applicants", ("query", "200301012399"), token)).Text("caption")
        );
        Assert.Equal(302, (await onFirst.PostAsync("/saml/logout", token)).Status);
        Assert.False(await onSecond.IsSignedInAsync());
    }

    [Fact]
    public void Start_TogetherOnAnEmptyRedis_MakesOneAntiforgeryKey() =>
        Assert.Equal(
            "1",
            Child.Tool("redis-cli", "-u", $"redis://{cluster.Redis.Address}", "LLEN", "nyaweb:v1:data-protection")
        );

    [Fact]
    public async Task Post_OneResponseSixteenTimesAtOnce_MakesOneSession()
    {
        var visitor = cluster.First.Visitor();
        var response = await visitor.FetchResponseAsync();
        var copies = Enumerable
            .Range(0, 16)
            .Select(i => visitor.Copy(i % 2 == 0 ? cluster.First.Http : cluster.Second.Http))
            .ToList();

        var replies = await Task.WhenAll(copies.Select(copy => copy.PostResponseAsync(response)));

        Assert.Equal([302, .. Enumerable.Repeat(400, 15)], replies.Select(reply => reply.Status).Order());
        Assert.Single(await Task.WhenAll(copies.Select(copy => copy.IsSignedInAsync())), isSignedIn => isSignedIn);
    }

    [Fact]
    public Task Kill_OneNode_LosesNoState() => FaultTests.SurvivesAKillAsync(cluster.First);

    [Fact]
    public async Task Start_WithOtherKeys_IsRefusedUnlessAKeyIsBeingRolled()
    {
        using var settings = new SiteSettings { ["Storage:Redis"] = cluster.Redis.PatientAddress };
        using var stranger = new Node(settings.WithKeys(TestKeys.Other));
        using var rolling = new Node(settings.WithKeys(TestKeys.Site, TestKeys.Other));

        Assert.Equal(
            new(1, "", "Saml:Keys: another node on this Redis has other keys; give every node the same."),
            stranger.Run()
        );
        Assert.Contains("FAIL  Saml:Keys", stranger.RunHere("doctor").Output);
        Assert.True(await (await (await rolling.StartAsync()).Visitor().SignInAsync()).IsSignedInAsync());
    }
}
