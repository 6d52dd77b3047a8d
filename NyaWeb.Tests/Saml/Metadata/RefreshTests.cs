using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging.Abstractions;
using NyaWeb.Saml.Metadata;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Saml.Metadata;

public class RefreshTests
{
    private static readonly TestIdp Rolled = TestIdp.Lund with { Keys = [TestKeys.Other] };

    [Fact]
    public async Task Refresh_UniversityChangesItsKey_FollowsInTheBackground()
    {
        await using var federation = new LoopbackServer(LoopbackServer.Text(TestIdp.SignedAggregate(TestIdp.Lund)));
        await using var site = new Site(new SiteSettings().WithSigned(federation.Url));
        await site.AcceptsAsync(new());
        var before = Source(site).Current;

        federation.Answer = LoopbackServer.Text(TestIdp.SignedAggregate(Rolled));
        site.Clock.Advance(TimeSpan.FromHours(1));
        await Wait.UntilAsync(() => Source(site).Current != before, "the refresh");

        await site.AcceptsAsync(new(), Rolled);
        await site.RefusesAsync(new(), "BadSignature");
    }

    [Fact]
    public async Task Refresh_FileIsReplacedOrBroken_TakesOnlyTheGoodOne()
    {
        await using var site = new Site();

        site.Settings.Folder.Write(
            "idps.xml",
            TestIdp.Aggregate(
                null,
                Rolled.Metadata,
                "<md:EntityDescriptor entityID='broken'><md:IDPSSODescriptor protocolSupportEnumeration='"
                    + TestIdp.ProtocolNs
                    + "'/></md:EntityDescriptor>"
            )
        );
        await Source(site).RefreshAsync(default);
        site.Settings.Folder.Write("idps.xml", "<half");
        await Assert.ThrowsAsync<MetadataException>(() => Source(site).RefreshAsync(default));

        await site.AcceptsAsync(new(), Rolled);
        Assert.Contains("broken: It has no", site.Log);
    }

    [Fact]
    public async Task Refresh_Unchanged_AsksConditionallyAlsoAfterARestart()
    {
        const string Modified = "Fri, 01 Jan 2021 00:00:00 GMT";
        var (document, downloads, confirmations) = (TestIdp.SignedAggregate(TestIdp.Lund), 0, 0);
        await using var federation = new LoopbackServer(context =>
        {
            var isSame =
                context.Request.Headers.IfNoneMatch == "\"v1\"" && context.Request.Headers.IfModifiedSince == Modified;
            (context.Response.Headers.ETag, context.Response.Headers.LastModified) = ("\"v1\"", Modified);
            Interlocked.Increment(ref isSame ? ref confirmations : ref downloads);
            return (isSame ? LoopbackServer.Status(304) : LoopbackServer.Text(document))(context);
        });
        await using var site = new Site(new SiteSettings().WithSigned(federation.Url));

        await Source(site).RefreshAsync(default);
        await site.RestartAsync();
        await Wait.UntilAsync(() => confirmations == 2, "the second conditional request");

        Assert.Equal(1, downloads);
        await site.AcceptsAsync(new());
        site.Clock.Advance(TimeSpan.FromDays(8));
        Assert.Contains(
            "no newer",
            (await Assert.ThrowsAsync<MetadataException>(() => Source(site).RefreshAsync(default))).Message
        );
    }

    [Fact]
    public async Task Refresh_BadDownloads_KeepTheGoodCopyUntilItsValidUntilAndNoLonger()
    {
        var good = TestIdp.SignedAggregate(TestIdp.Lund);
        var reached = false;
        await using var elsewhere = new LoopbackServer(_ =>
            Task.Run(() =>
            {
                reached = true;
            })
        );
        await using var federation = new LoopbackServer(LoopbackServer.Text(good));
        await using var site = new Site(new SiteSettings().WithSigned(federation.Url));
        site.Errors.Expect("A metadata source is down|no valid metadata");
        RequestDelegate[] faults =
        [
            LoopbackServer.Status(404),
            LoopbackServer.Status(500),
            LoopbackServer.Text(""),
            LoopbackServer.Text("<html/>"),
            LoopbackServer.Text(good[..^100]),
            LoopbackServer.Text(good.Replace(">lu.se<", ">kth.se<")),
            LoopbackServer.Text(TestIdp.Aggregate(site.Now.AddDays(1), Rolled.Metadata)),
            LoopbackServer.Text(TestIdp.SignedAggregate()),
            context => Task.Run(context.Abort),
            context => Task.Run(() => context.Response.Redirect(elsewhere.Url)),
        ];

        foreach (var fault in faults)
        {
            federation.Answer = fault;
            await Assert.ThrowsAsync<MetadataException>(() => Source(site).RefreshAsync(default));
        }

        await site.AcceptsAsync(new());
        await site.RestartAsync();
        await site.AcceptsAsync(new());
        Assert.False(reached);

        var visitor = site.Visitor();
        site.Clock.SetUtcNow(Source(site).Current!.ValidUntil.AddMinutes(-1));
        var response = await visitor.FetchResponseAsync();
        site.Clock.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal(
            (503, false),
            ((await visitor.PostResponseAsync(response)).Status, await visitor.IsSignedInAsync())
        );
        Assert.Equal(503, (await visitor.GetAsync("/health/ready")).Status);
    }

    [Fact]
    public async Task Start_FederationIsDownAndThereIsNoCopy_StartsUnreadyAndRecovers()
    {
        await using var federation = new LoopbackServer(LoopbackServer.Status(503));
        await using var site = new Site(new SiteSettings().WithSigned(federation.Url));
        site.Errors.Expect("no valid metadata");
        var visitor = site.Visitor();
        Assert.Equal(
            (200, 503),
            ((await visitor.GetAsync("/health/live")).Status, (await visitor.GetAsync("/health/ready")).Status)
        );

        federation.Answer = LoopbackServer.Text(TestIdp.SignedAggregate(TestIdp.Lund));
        site.Clock.Advance(TimeSpan.FromSeconds(1));

        await Wait.UntilAsync(async () => (await visitor.GetAsync("/health/ready")).Status == 200, "readiness");
        await site.AcceptsAsync(new());
    }

    [Fact]
    public async Task Find_SeveralSources_TheFirstToKnowAnIdpCounts()
    {
        await using var federation = new LoopbackServer(
            LoopbackServer.Text(TestIdp.SignedAggregate(Rolled, TestIdp.Uppsala))
        );
        await using var site = new Site(new SiteSettings().WithSigned(federation.Url, index: 1));

        await site.AcceptsAsync(new());
        await site.RefusesAsync(new(), "BadSignature", Rolled);
        Assert.True(await (await site.SignInAsync(idp: TestIdp.Uppsala)).IsSignedInAsync());
    }

    [Fact]
    public async Task Refresh_AnotherProcessHasFetchedTheNewVersion_StillGetsIt()
    {
        await using var federation = new LoopbackServer(
            LoopbackServer.Versioned(TestIdp.SignedAggregate(TestIdp.Lund))
        );
        await using var site = new Site(new SiteSettings().WithSigned(federation.Url));
        federation.Answer = LoopbackServer.Versioned(TestIdp.SignedAggregate(Rolled));
        var neighbour = new DocumentSource(
            Source(site).Settings,
            new(new(site.Settings.Folder["data"])),
            site.Clock,
            NullLogger<DocumentSource>.Instance
        );

        await neighbour.RefreshAsync(default);
        await Source(site).RefreshAsync(default);

        await site.RefusesAsync(new(), "BadSignature");
    }

    [Fact]
    public async Task Start_CopyIsRestoredBesideANewerLabel_DoesNotTakeItForCurrent()
    {
        await using var federation = new LoopbackServer(
            LoopbackServer.Versioned(TestIdp.SignedAggregate(TestIdp.Lund))
        );
        await using var site = new Site(new SiteSettings().WithSigned(federation.Url));
        var copy = Directory.GetFiles(site.Settings.Folder["data/metadata"], "*.xml").Single();
        var old = File.ReadAllBytes(copy);
        federation.Answer = LoopbackServer.Versioned(TestIdp.SignedAggregate(Rolled));
        await Source(site).RefreshAsync(default);

        File.WriteAllBytes(copy, old);
        await site.RestartAsync();
        await Source(site).RefreshAsync(default);

        await site.RefusesAsync(new(), "BadSignature");
    }

    [Fact]
    public async Task Refresh_FileOfTheSameSizeAndDate_IsStillRead()
    {
        await using var site = new Site();
        var path = site.Settings.Folder["idps.xml"];
        var written = File.GetLastWriteTimeUtc(path);
        site.Settings.Folder.Write("idps.xml", File.ReadAllText(path).Change(">lu.se<", ">xx.se<"));
        File.SetLastWriteTimeUtc(path, written);

        await Source(site).RefreshAsync(default);

        Assert.Equal(["xx.se"], Source(site).Valid.Single().Scopes);
    }

    [Theory]
    [InlineData("EntitiesDescriptor", "PT5M", 5)]
    [InlineData("EntitiesDescriptor", "PT1S", 1)]
    [InlineData("EntitiesDescriptor", "-P1D", 1)]
    [InlineData("EntitiesDescriptor", "P1D", 60)]
    [InlineData("EntitiesDescriptor", "soon", 10)]
    [InlineData("EntityDescriptor", "PT7M", 7)]
    [InlineData("IDPSSODescriptor", "PT8M", 8)]
    public async Task Refresh_CacheDuration_ShortensTheIntervalButNotBelowAMinute(
        string element,
        string duration,
        int minutes
    )
    {
        var xml = TestIdp
            .Aggregate(null, TestIdp.Lund.Metadata)
            .Change($"<md:{element} ", $"$0cacheDuration='{duration}' ");
        await using var federation = new LoopbackServer(LoopbackServer.Text(xml));
        await using var site = new Site(
            new() { ["environment"] = "Development", ["Saml:Metadata:0:Source"] = federation.Url }
        );
        var before = Source(site).Current!;
        Assert.Equal(minutes, before.FreshFor(TimeSpan.FromHours(1)).TotalMinutes);

        site.Clock.Advance(TimeSpan.FromMinutes(minutes));

        await Wait.UntilAsync(() => !ReferenceEquals(Source(site).Current, before), "the refresh");
    }

    [Fact]
    public async Task Login_OneOfTwoSourcesIsDown_SendsNobodyToTheOtherUnasked()
    {
        await using var federation = new LoopbackServer(LoopbackServer.Status(503));
        await using var site = new Site(new SiteSettings().WithSigned(federation.Url, index: 1));
        site.Errors.Expect("A metadata source is down");
        var visitor = site.Visitor();

        var page = await visitor.GetAsync((await visitor.GetAsync("/saml/login")).Location);

        Assert.Single(page.Texts("#incomplete"));
        Assert.Equal(["Lunds universitet"], page.Texts("#organisations a"));
        Assert.Equal(503, (await visitor.GetAsync($"/saml/login?entityID={TestIdp.Uppsala.EntityId}")).Status);
        await site.AcceptsAsync(new());
    }

    [Fact]
    public async Task Refresh_UntrustedTlsOrARedirect_SaysWhatIsWrong()
    {
        await using var untrusted = new LoopbackServer(LoopbackServer.Status(200), TestKeys.Other);
        await using var moved = new LoopbackServer(context => Task.Run(() => context.Response.Redirect("/new.xml")));
        var settings = new SiteSettings()
            .WithSigned($"https://127.0.0.1:{untrusted.Port}")
            .WithSigned(moved.Url, index: 1);
        await using var site = new Site(settings);

        Assert.Contains("The remote certificate is invalid", site.Log);
        Assert.DoesNotContain("inner exception", site.Log);
        Assert.Contains($"a redirect to {moved.Url}/new.xml", site.Log);
    }

    [Theory]
    [InlineData(3600, 0, 86400, 3600)]
    [InlineData(3600, 1, 86400, 1)]
    [InlineData(3600, 4, 86400, 8)]
    [InlineData(3600, 5000, 86400, 600)]
    [InlineData(5, 9, 86400, 5)]
    [InlineData(3600, 0, 100, 50)]
    [InlineData(3600, 0, 1, 1)]
    [InlineData(3600, 0, -1, 600)]
    [InlineData(99_999_999, 0, 99_999_999, 86400)]
    public void Delay_AfterFailuresOrNearExpiry_IsShorter(int interval, int failures, int secondsLeft, int expected) =>
        Assert.Equal(
            expected,
            MetadataRefresh
                .Delay(TimeSpan.FromSeconds(interval), failures, TimeSpan.FromSeconds(secondsLeft))
                .TotalSeconds
        );

    private static DocumentSource Source(Site site) => site.Get<Federation>().Documents.First();
}
