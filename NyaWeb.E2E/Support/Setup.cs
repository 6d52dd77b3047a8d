using Microsoft.AspNetCore.Http;
using Microsoft.Playwright;
using NyaWeb.Admissions.Demo;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Support;

/// <summary>The development IdP made slow, the site and a browser. The keys and the demo data are made once and copied to each.</summary>
public class Setup : IAsyncLifetime
{
    private static readonly Lazy<byte[]> DemoData = new(() => SiteSettings.MakeDemoSnapshot(DemoSnapshot.Applicants));

    private readonly List<IDisposable> _servers = [];
    private readonly List<LoopbackServer> _proxies = [];
    private readonly Chromium _browser = new();
    private Node _site = null!;

    internal SiteSettings Settings { get; } = new();

    internal Dictionary<string, string?> IdpSettings { get; } = [];

    /// <summary>Puts the two on different sites, each behind TLS.</summary>
    internal bool IsCrossSite { get; init; }

    internal string Origin { get; private set; } = "";

    internal SlowIdp Idp { get; private set; } = null!;

    internal string IdpOrigin { get; private set; } = "";

    /// <summary>This setup's own copy of idp-dev/, which the IdP reads anew for each request.</summary>
    internal string IdpFolder => Settings.Folder["idp-dev"];

    /// <summary>The site's log.</summary>
    internal ErrorWatch Errors => _site.Errors;

    public async Task InitializeAsync()
    {
        var (sitePort, idpPort) = (Ports.Free(), Ports.Free());
        Idp = new SlowIdp(idpPort);
        IdpOrigin = Serve("university.test", Idp.AnswerAsync);
        Origin = IsCrossSite ? Serve("nya.test", new Proxy(sitePort).PassOnAsync) : $"http://localhost:{sitePort}";
        PrepareKeysAndData();
        Child.Tool("cp", "-r", Repository.Path("idp-dev"), IdpFolder);
        var idp = new Child(
            [$"{IdpFolder}/start"],
            new Dictionary<string, string?>(IdpSettings)
            {
                ["IDP_STATE"] = Settings.Folder["idp"],
                ["IDP_LISTEN"] = $"127.0.0.1:{idpPort}",
                ["IDP_URL"] = IdpOrigin,
                ["IDP_SP_METADATA_URL"] = $"http://127.0.0.1:{sitePort}/saml/metadata",
            }
        );
        _servers.Add(idp);
        await idp.ListeningAsync(idpPort);

        Settings["ASPNETCORE_ENVIRONMENT"] = "Development";
        Settings["Saml:BaseUrl"] = Origin;
        Settings["Saml:Metadata:0:Source"] = $"http://127.0.0.1:{idpPort}/saml2/idp/metadata.php";
        _site = new Node(Settings, sitePort);
        _servers.Add(_site);
        await _site.StartAsync();
        await _site.Visitor().ReadyBecomesAsync(200);
    }

    public async Task DisposeAsync()
    {
        try
        {
            await _browser.CloseWindowsAsync();
        }
        finally
        {
            await Task.WhenAll(_proxies.Select(proxy => proxy.DisposeAsync().AsTask()));
            Cleanup.All([.. _servers, Settings]);
        }
    }

    /// <summary>Fails the test that has just run if the browser or the site reported a fault.</summary>
    internal async Task EndTestAsync()
    {
        try
        {
            await _browser.CloseWindowsAsync();
        }
        finally
        {
            Idp.DuringLogout = SlowIdp.WaitAsUsualAsync;
            Errors.EndTest();
        }
    }

    /// <summary>Runs with a setup that no test class shares.</summary>
    internal async Task RunAsync(Func<Setup, Task> work)
    {
        try
        {
            await InitializeAsync();
            await work(this);
        }
        finally
        {
            await DisposeAsync();
        }
    }

    internal Task<IPage> OpenAsync(bool withJavaScript = true, string language = "sv-SE") =>
        _browser.OpenAsync(Origin, withJavaScript, language);

    internal async Task<IPage> SignInAsync(string account, string returnUrl = "/", bool withJavaScript = true)
    {
        var page = await OpenAsync(withJavaScript: withJavaScript);
        await page.GotoAsync(
            $"/saml/login?entityID={IdpOrigin}/saml2/idp/metadata.php&returnUrl={Uri.EscapeDataString(returnUrl)}"
        );
        await page.EnterPasswordAsync(account, withJavaScript);
        return page;
    }

    protected virtual void PrepareKeysAndData()
    {
        File.WriteAllBytes(Settings.Snapshots.Path, DemoData.Value);
        Directory.CreateDirectory(Settings.Folder["idp"]);
        File.Move(TestKeys.Idp.CertificateFile(Settings.Folder), Settings.Folder["idp/idp.crt"]);
        File.Move(TestKeys.Idp.KeyFile(Settings.Folder), Settings.Folder["idp/idp.key"]);
    }

    /// <summary>Starts a proxy, and returns its origin.</summary>
    private string Serve(string crossSiteHost, RequestDelegate answer)
    {
        var proxy = new LoopbackServer(answer, IsCrossSite ? TestKeys.Site : null);
        _proxies.Add(proxy);
        return IsCrossSite ? $"https://{crossSiteHost}:{proxy.Port}" : $"http://localhost:{proxy.Port}";
    }
}

/// <summary>As with <c>scripts/run</c>: both servers make their own keys, and the site makes its demo data.</summary>
public sealed class FirstRunSetup : Setup
{
    protected override void PrepareKeysAndData()
    {
        File.Delete(Settings.Snapshots.Path);
        Settings.WithKeys()["Admissions:Demo"] = "true";
    }
}

/// <summary>With more IdPs beside the development one, so that there is an organisation to choose.</summary>
public sealed class FederatedSetup : Setup
{
    public FederatedSetup() =>
        Settings["Saml:Metadata:1:Source"] = Settings.Folder.Write(
            "others.xml",
            TestIdp.Aggregate(null, TestIdp.Lund.Metadata, TestIdp.Uppsala.Metadata)
        );
}
