using NyaWeb.E2E.Support;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Benchmarks;

/// <summary>A service provider under measurement. Both kinds get the same keys, metadata and messages.</summary>
internal abstract class Contender : IDisposable
{
    public static TestIdp Idp { get; } = TestIdp.Lund with { Keys = [TestKeys.Rsa(3072)] };

    /// <summary>The one that holds the metadata comes first.</summary>
    public abstract Child[] Processes { get; }

    public abstract HttpClient Http { get; }

    /// <summary>Something small that needs a session.</summary>
    public abstract string SmallPath { get; }

    protected abstract string LoginPath { get; }

    public abstract Task StartAsync();

    public abstract void Dispose();

    /// <summary>A whole login: the redirect to the IdP, and a signed response with an encrypted assertion. Returns the cookies.</summary>
    public async Task<string> SignInAsync(int user)
    {
        var visitor = new Visitor(Http);
        var request = SentMessage.In((await visitor.GetAsync(LoginPath)).Location);
        var response = Idp.Respond(
            request,
            new()
            {
                User = $"user{user}",
                Protect = xml => XmlSecurity.Encrypt(xml, TestKeys.Site),
                Response = Idp.Sign,
            },
            visitor.Now
        );
        var reply = await visitor.PostAsync(
            new Uri(request.Attribute("AssertionConsumerServiceURL")!).AbsolutePath,
            ("SAMLResponse", Visitor.Base64(response)),
            ("RelayState", request.RelayState)
        );
        Assert.EndsWith(SmallPath, reply.Location);
        return visitor.CookieHeader;
    }
}

/// <summary>NyaWeb with its default store and logging. Only the rate limit is raised, since all load comes from one address.</summary>
internal sealed class NyaWebContender : Contender
{
    private readonly SiteSettings _settings = new()
    {
        ["RateLimits:Enabled"] = null,
        ["RateLimits:PublicPerMinute"] = "10000000",
    };
    private readonly Node _node;

    /// <param name="earlierDll">Another build than this one.</param>
    public NyaWebContender(string signedMetadata, string? earlierDll = null)
    {
        var program = earlierDll is null ? Child.NyaWeb : ["dotnet", earlierDll];
        _node = new(_settings.WithSigned(signedMetadata))
        {
            Program = program,
            LogFile = _settings.Folder["log.jsonl"],
        };

        // Each build makes demo data in its own format.
        File.Delete(_settings.Snapshots.Path);
        _node.Settings["Admissions:Demo"] = "true";
    }

    public override Child[] Processes => [_node.Child];

    public override HttpClient Http => _node.Http;

    public override string SmallPath => "/api/me";

    protected override string LoginPath => $"/saml/login?entityID={Idp.EntityId}&returnUrl={SmallPath}";

    public override Task StartAsync() => _node.StartAsync();

    public override void Dispose()
    {
        _node.Dispose();
        _settings.Dispose();
    }
}
