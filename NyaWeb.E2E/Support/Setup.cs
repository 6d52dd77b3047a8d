using Microsoft.Playwright;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Support;

/// <summary>The development IdP, the site and a browser. As with <c>scripts/run</c>, keys are made and metadata exchanged by themselves.</summary>
public class Setup : IAsyncLifetime
{
    private readonly List<IDisposable> _servers = [];
    private readonly List<IAsyncDisposable> _others = [];
    private Chromium _browser = null!;

    internal SiteSettings Settings { get; } = new SiteSettings().WithKeys();

    internal Dictionary<string, string?> IdpSettings { get; } = [];

    /// <summary>Puts the two on different sites, each behind TLS.</summary>
    internal bool IsCrossSite { get; init; }

    internal string Origin { get; private set; } = "";

    internal string IdpOrigin { get; private set; } = "";

    /// <summary>This setup's own copy of idp-dev/, which the IdP reads anew for each request.</summary>
    internal string IdpFolder => Settings.Folder["idp-dev"];

    /// <summary>What the browser has reported as blocked by the content security policy, or as a script's error.</summary>
    internal List<string> Violations { get; } = [];

    public async Task InitializeAsync()
    {
        var (sitePort, idpPort) = (Ports.Free(), Ports.Free());
        (Origin, IdpOrigin) = (OriginFor("nya.test", sitePort), OriginFor("university.test", idpPort));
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

        File.Delete(Settings.Snapshots.Path);
        Settings["Admissions:Demo"] = "true";
        Settings["ASPNETCORE_ENVIRONMENT"] = "Development";
        Settings["Saml:BaseUrl"] = Origin;
        Settings["Saml:Metadata:0:Source"] = $"http://127.0.0.1:{idpPort}/saml2/idp/metadata.php";
        var site = new Node(Settings, sitePort);
        _servers.Add(site);
        await site.StartAsync();
        await Wait.UntilAsync(async () => (await site.Visitor().GetAsync("/health/ready")).Status == 200, "the site");
        _others.Add(_browser = await Chromium.LaunchAsync());
    }

    public async Task DisposeAsync()
    {
        foreach (var other in _others)
        {
            await other.DisposeAsync();
        }

        _servers.ForEach(server => server.Dispose());
        Settings.Dispose();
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

    internal async Task<IPage> OpenAsync(bool withJavaScript = true)
    {
        var page = await _browser.OpenAsync(Origin, withJavaScript);
        page.Console += (_, message) =>
            Violations.AddRange(message.Text.Contains("Content Security Policy") ? [message.Text] : []);
        page.PageError += (_, error) =>
            Violations.AddRange(page.Url.StartsWith(Origin, StringComparison.Ordinal) ? [error] : []);
        return page;
    }

    internal async Task<IPage> SignInAsync(string account, string returnUrl = "/")
    {
        var page = await OpenAsync();
        await page.GotoAsync(
            $"/saml/login?entityID={IdpOrigin}/saml2/idp/metadata.php&returnUrl={Uri.EscapeDataString(returnUrl)}"
        );
        await page.EnterPasswordAsync(account);
        return page;
    }

    private string OriginFor(string host, int port)
    {
        if (!IsCrossSite)
        {
            return $"http://localhost:{port}";
        }

        var proxy = TlsProxy.To(port);
        _others.Add(proxy);
        return $"https://{host}:{proxy.Port}";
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
