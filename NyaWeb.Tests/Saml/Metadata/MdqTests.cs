using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using NyaWeb.Saml.Metadata;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Saml.Metadata;

public sealed class MdqTests : IAsyncLifetime
{
    private const string LundPath = "/mdq/entities/https%3A%2F%2Fidp.lu.se.test%2Fidp";
    private const string LundLogin = "/saml/login?entityID=https://idp.lu.se.test/idp";

    private readonly ConcurrentQueue<string> _asked = new();
    private readonly LoopbackServer _service;
    private readonly Site _site;
    private RequestDelegate _lund = LoopbackServer.Text(TestIdp.Lund.SignedEntity());

    public MdqTests()
    {
        _service = new(context =>
        {
            var target = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
            _asked.Enqueue(target);
            return (
                target == LundPath ? _lund
                : target.Contains("uu.se") ? LoopbackServer.Text(TestIdp.Uppsala.SignedEntity())
                : LoopbackServer.Status(404)
            )(context);
        });
        _site = new(new SiteSettings().WithSigned($"{_service.Url}/mdq/", "Mdq"));
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await _site.DisposeAsync();
        await _service.DisposeAsync();
    }

    [Theory]
    [InlineData("/mdq/entities/")]
    [InlineData("/mdq/entities")]
    public async Task Source_ThatEndsInEntities_WorksToo(string path)
    {
        await using var site = new Site(new SiteSettings().WithSigned(_service.Url + path, "Mdq"));

        await site.AcceptsAsync(new());
    }

    [Theory]
    [InlineData("/mdq", true, true, 0, "ok    Saml:Metadata:0 answers, and its reply")]
    [InlineData("/mdq", false, true, 1, "FAIL  Saml:Metadata:0:Source gives no metadata")]
    [InlineData("/wrong", true, true, 1, "FAIL  No source gives valid metadata")]
    [InlineData("/mdq", false, false, 0, "warn  Saml:Metadata:0 answers, but .* could not be checked")]
    public void Doctor_FindsAWrongAddressOrCertificateOrSaysThatItCouldNotCheck(
        string path,
        bool isRightCertificate,
        bool namesAnIdp,
        int status,
        string finding
    )
    {
        using var settings = new SiteSettings { ["Saml:DiscoveryUrl"] = "https://ds.test/" }.WithSigned(
            _service.Url + path,
            "Mdq"
        );
        settings["Saml:Metadata:0:SigningCertificate"] = (
            isRightCertificate ? TestKeys.Federation : TestKeys.Other
        ).CertificateFile(settings.Folder);

        var outcome = Cli.Run(settings, namesAnIdp ? ["doctor", "--idp", TestIdp.Lund.EntityId] : ["doctor"]);

        Assert.Equal(status, outcome.Status);
        Assert.Matches(finding, outcome.Output);
    }

    [Fact]
    public async Task Login_ManyAtOnce_AsksOnceUntilTheAnswerIsOld()
    {
        await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => _site.AcceptsAsync(new())));
        Assert.Equal([LundPath], _asked);

        var rolled = TestIdp.Lund with { Keys = [TestKeys.Other] };
        _lund = LoopbackServer.Text(rolled.SignedEntity());
        await AdvanceAndRefreshAsync(TimeSpan.FromHours(1));

        await _site.AcceptsAsync(new(), rolled);
    }

    [Fact]
    public async Task Login_UnknownEntity_IsRememberedAsAMissForAWhile()
    {
        for (var i = 0; i < 3; i++)
        {
            Assert.Equal(
                "UnknownIdentityProvider",
                (await _site.Visitor().GetAsync("/saml/login?entityID=../../x?y")).Cause
            );
            _site.Clock.Advance(TimeSpan.FromMinutes(3));
        }

        Assert.Equal(["/mdq/entities/..%2F..%2Fx%3Fy", "/mdq/entities/..%2F..%2Fx%3Fy"], _asked);
    }

    [Theory]
    [InlineData("another entity", "that was asked for")]
    [InlineData("unsigned", "not signed")]
    [InlineData("endless", "over 1 MB")]
    [InlineData("silent", "within 5 seconds")]
    public async Task Login_BadReply_IsRefusedAndLogged(string reply, string logged)
    {
        _site.Errors.Expect("A metadata source is down");
        _lund = reply switch
        {
            "another entity" => LoopbackServer.Text(TestIdp.Uppsala.SignedEntity()),
            "unsigned" => LoopbackServer.Text(TestIdp.Lund.Metadata),
            "endless" => LoopbackServer.Text(TestIdp.Lund.SignedEntity() + new string(' ', 2_000_000)),
            _ => context => Task.Delay(Timeout.Infinite, context.RequestAborted),
        };

        Assert.Equal(503, (await _site.Visitor().GetAsync(LundLogin)).Status);
        Assert.Contains(logged, _site.Log);
    }

    [Fact]
    public async Task Login_ServiceIsDown_UsesTheCopyOnDiskUntilItExpires()
    {
        _site.Errors.Expect("A metadata source is down");
        await _site.AcceptsAsync(new());
        _lund = LoopbackServer.Status(503);

        await _site.RestartAsync();
        await _site.AcceptsAsync(new());

        _site.Clock.Advance(TimeSpan.FromDays(8));
        Assert.Equal(503, (await _site.Visitor().GetAsync(LundLogin)).Status);
    }

    [Fact]
    public async Task Login_EntityHasBeenWithdrawn_ItsCopyIsDropped()
    {
        _site.Errors.Expect("A metadata source is down");
        await _site.AcceptsAsync(new());
        foreach (var (status, cause) in new[] { (404, "UnknownIdentityProvider"), (503, "Unavailable") })
        {
            _lund = LoopbackServer.Status(status);
            await AdvanceAndRefreshAsync(TimeSpan.FromHours(1));
            Assert.Equal(cause, (await _site.Visitor().GetAsync(LundLogin)).Cause);
        }
    }

    [Fact]
    public async Task Login_ServiceHangs_IsServedFromTheValidCopyMeanwhile()
    {
        await _site.AcceptsAsync(new());
        var release = new TaskCompletionSource();
        var withdrawn = LoopbackServer.Status(404);
        var asked = new TaskCompletionSource<CancellationToken>();
        _lund = async context =>
        {
            asked.TrySetResult(context.RequestAborted);
            await release.Task;
            await withdrawn(context);
        };
        _site.Clock.Advance(TimeSpan.FromHours(1));

        await _site.AcceptsAsync(new());

        // Had the sign-in waited for the service, the request would have been given up by now.
        var givenUp = await asked.Task.WaitAsync(TimeSpan.FromSeconds(30));
        Assert.False(givenUp.IsCancellationRequested);
        release.SetResult();
        await Wait.UntilAsync(async () => (await _site.Visitor().GetAsync(LundLogin)).Status == 400, "the refresh");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Refresh_CacheDurationIsOver_HappensWithoutALogin(bool isRestarted)
    {
        _lund = LoopbackServer.Text(TestIdp.Lund.SignedEntity("cacheDuration='PT2M'"));
        await _site.AcceptsAsync(new());
        _lund = LoopbackServer.Status(404);

        await (isRestarted ? _site.RestartAsync() : Task.CompletedTask);
        _site.Clock.Advance(TimeSpan.FromMinutes(2));

        await Wait.UntilAsync(
            () => Directory.GetFiles(_site.Settings.Folder["data/metadata"]).Length == 0,
            "the copy to go"
        );
        Assert.Equal(400, (await _site.Visitor().GetAsync(LundLogin)).Status);
    }

    [Fact]
    public async Task Login_EntityIsNoIdp_IsAnAnswerAndNotAnOutage()
    {
        _lund = LoopbackServer.Text(
            (TestIdp.Lund with { EditMetadata = xml => xml.Replace("IDPSSO", "SPSSO") }).SignedEntity()
        );

        Assert.Equal("UnknownIdentityProvider", (await _site.Visitor().GetAsync(LundLogin)).Cause);
    }

    [Fact]
    public async Task Login_OneOfTwoListedCannotBeAskedFor_SendsNobodyToTheOtherAndRecovers()
    {
        _site.Errors.Expect("A metadata source is down");
        _site.Settings["Access:Issuers:0:EntityId"] = TestIdp.Uppsala.EntityId;
        _site.Settings["Access:Issuers:1:EntityId"] = TestIdp.Lund.EntityId;
        var answer = _lund;
        _lund = LoopbackServer.Status(503);
        await _site.RestartAsync();
        var visitor = _site.Visitor();

        Assert.StartsWith("/login", (await visitor.GetAsync("/saml/login")).Location);
        Assert.Single((await visitor.GetAsync("/login")).Texts("#incomplete"));
        Assert.Equal(503, (await visitor.GetAsync(LundLogin)).Status);

        _lund = answer;
        _site.Clock.Advance(TimeSpan.FromSeconds(5));
        await _site.AcceptsAsync(new());
    }

    [Fact]
    public async Task Ready_ServiceIsDownAndThereIsNoCopy_IsUnavailableUntilItAnswers()
    {
        _site.Errors.Expect("no valid metadata");
        var answer = _service.Answer;
        _service.Answer = LoopbackServer.Status(503);
        await _site.ReadyBecomesAsync(503);

        _service.Answer = answer;
        _site.Clock.Advance(TimeSpan.FromSeconds(5));

        await _site.ReadyBecomesAsync(200);
    }

    [Fact]
    public async Task LoginPage_WithMdqAlone_OffersTheListedIssuers()
    {
        (_site.Settings["Access:Issuers:0:EntityId"], _site.Settings["Access:Issuers:1:EntityId"]) = (
            TestIdp.Uppsala.EntityId,
            TestIdp.Lund.EntityId
        );
        await _site.RestartAsync();

        Assert.Equal(
            ["Lunds universitet", "Uppsala universitet"],
            (await _site.Visitor().GetAsync("/login")).Texts("#organisations a")
        );
    }

    private Task AdvanceAndRefreshAsync(TimeSpan time)
    {
        _site.Clock.Advance(time);
        return _site.Get<Federation>().QueryServices.Single().RefreshKnownAsync();
    }
}
