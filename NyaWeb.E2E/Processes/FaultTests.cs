using System.Buffers;
using System.Net.Sockets;
using System.Text;
using NyaWeb.Admissions.Demo;
using NyaWeb.E2E.Support;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Processes;

/// <summary>One node on the default store.</summary>
public sealed class FaultTests : IDisposable
{
    private readonly SiteSettings _settings = new();

    public void Dispose() => _settings.Dispose();

    [Fact]
    public async Task Kill_TheOnlyNode_LosesNoState()
    {
        using var node = await new Node(_settings).StartAsync();

        await SurvivesAKillAsync(node);
    }

    [Fact]
    public async Task Import_UnderLoad_FailsNoRequestAndTakesEffect()
    {
        using var node = await new Node(_settings).StartAsync();
        var visitor = await node.Visitor().SignInAsync();
        Assert.Equal(404, (await visitor.GetAsync("/applicants/A0002000")).Status);

        await Load.DuringAsync(
            () =>
                Task.Run(() =>
                    Array.ForEach([1000, 2000], applicants =>
                        Assert.Equal(0, node.Run("import", Export(applicants)).Status)
                    )
                ),
            async () =>
            {
                var user = await node.Visitor().SignInAsync();
                Assert.Equal(
                    (200, 200, 200),
                    (
                        (await user.GetAsync("/lists?format=xlsx")).Status,
                        (await user.GetAsync("/statistics")).Status,
                        (await user.SearchAsync("anna")).Status
                    )
                );
            }
        );

        Assert.Equal(200, (await visitor.GetAsync("/applicants/A0002000")).Status);
    }

    [Fact]
    public async Task Refresh_UnderLoad_FailsNoLogin()
    {
        var filler = Enumerable.Range(0, 300).Select(i => new TestIdp($"{i}.test")).ToArray();
        string[] versions =
        [
            TestIdp.SignedAggregate([.. filler, TestIdp.Lund]),
            "<broken",
            TestIdp.SignedAggregate([TestIdp.Lund, .. filler]),
        ];
        var downloads = -1;
        await using var federation = new LoopbackServer(context =>
            LoopbackServer.Text(versions[Interlocked.Increment(ref downloads) % versions.Length])(context)
        );
        _settings.WithSigned(federation.Url)["Saml:Metadata:0:RefreshInterval"] = "00:00:01";
        using var node = await new Node(_settings).StartAsync();
        await Wait.UntilAsync(
            async () => (await node.Visitor().GetAsync("/health/ready")).Status == 200,
            "the first download"
        );

        await Load.DuringAsync(
            () => Wait.UntilAsync(() => downloads >= 4, "four refreshes"),
            () => node.Visitor().SignInAsync()
        );
    }

    [Fact]
    public async Task Import_Killed_LeavesTheOldSnapshotAndDoesNotBlockTheNext()
    {
        var (before, export) = (File.ReadAllBytes(_settings.Snapshots.Path), Export(100_000));
        using var node = new Node(_settings);
        using (var import = new Child([.. Child.NyaWeb, "import", export], _settings))
        {
            await Wait.UntilAsync(() => import.Output.Contains("offerings.csv"), "the import to get going");
            import.Signal("STOP");
            Assert.Contains("The snapshot is locked", node.Run("import", export).Errors);
        }

        Assert.Equal(before, File.ReadAllBytes(_settings.Snapshots.Path));
        Assert.Equal(0, node.Run("import", Export(10)).Status);
        Assert.False(File.Exists($"{_settings.Snapshots.Path}.draft"));
    }

    [Fact]
    public void Import_NoRoomToWrite_SaysSoAndLeavesTheOldSnapshot()
    {
        var before = File.ReadAllBytes(_settings.Snapshots.Path);

        // A limit on file size fails writes as a full disk does, and needs no root. The runtime's own mapped file would hit it too.
        _settings["DOTNET_EnableWriteXorExecute"] = "0";
        var outcome = Child.Run(
            ["bash", "-c", "trap '' XFSZ; ulimit -f 500; exec \"$@\"", "-", .. Child.NyaWeb, "import", Export(5000)],
            _settings
        );

        Assert.Equal(1, outcome.Status);
        Assert.Contains("Is the disk full?", outcome.Errors);
        Assert.Equal(before, File.ReadAllBytes(_settings.Snapshots.Path));
        Assert.False(File.Exists($"{_settings.Snapshots.Path}.draft"));
    }

    [Fact]
    public async Task Sigterm_WithARequestUnderWay_FinishesItAndExitsCleanly()
    {
        using var node = await new Node(_settings).StartAsync();
        var visitor = node.Visitor();
        var body = $"SAMLResponse={Uri.EscapeDataString(Visitor.Base64(await visitor.FetchResponseAsync()))}";
        using var client = new TcpClient("127.0.0.1", node.Port);
        using var answer = new StreamReader(client.GetStream());
        client.Client.Send(
            Encoding.ASCII.GetBytes(
                $"POST /saml/acs HTTP/1.1\r\nHost: nya.test\r\nCookie: {visitor.CookieHeader}\r\nExpect: 100-continue\r\n"
                    + $"Content-Type: application/x-www-form-urlencoded\r\nContent-Length: {body.Length}\r\n\r\n"
            )
        );
        Assert.Equal("HTTP/1.1 100 Continue", await answer.ReadLineAsync());

        node.Child.Signal("TERM");
        await Wait.UntilAsync(async () => !await Ports.IsOpenAsync(node.Port), "the port to close");
        client.Client.Send(Encoding.ASCII.GetBytes(body));

        Assert.Matches("(?s)302 Found.*nyaweb.session=", await answer.ReadToEndAsync());
        var outcome = node.Child.WaitForExit();
        Assert.Equal(0, outcome.Status);
        Assert.Contains("\"RequestPath\":\"/saml/acs\",\"StatusCode\":302", outcome.Output);
    }

    internal static async Task SurvivesAKillAsync(Node node)
    {
        var id = TestIdp.NewId();
        var sameAssertion = new Login
        {
            Assertion = xml => System.Text.RegularExpressions.Regex.Replace(xml, " ID=\"[^\"]*", $" ID=\"{id}"),
        };
        var (signedIn, halfway, signedOut) = (node.Visitor(), node.Visitor(), await node.Visitor().SignInAsync());
        var (used, unused) = (await signedIn.FetchResponseAsync(sameAssertion), await halfway.FetchResponseAsync());
        await signedIn.PostResponseAsync(used);
        await signedOut.Copy().SignOutAsync();
        var token = (await signedIn.GetAsync("/applicants")).Attributes("[name=__RequestVerificationToken]", "value")[
            0
        ];

        await node.StartAsync();
        await node.Visitor().ReadyBecomesAsync(200);

        Assert.Equal(
            200,
            (await signedIn.PostAsync("/applicants", ("query", "anna"), ("__RequestVerificationToken", token))).Status
        );
        Assert.Equal("/me", (await halfway.PostResponseAsync(unused)).Location);
        Assert.Equal("NoPendingRequest", (await signedIn.PostResponseAsync(used)).Cause);
        Assert.Equal("Replayed", (await node.Visitor().TrySignInAsync(sameAssertion)).Cause);
        Assert.False(await signedOut.IsSignedInAsync());
    }

    private string Export(int applicants)
    {
        new DemoExport(_settings.Folder[$"export-{applicants}"], applicants).Write();
        return _settings.Folder[$"export-{applicants}"];
    }
}
