using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Commands;

public sealed class WrongSettingTests : IDisposable
{
    private readonly SiteSettings _settings = new();

    public void Dispose() => _settings.Dispose();

    /// <summary>{file} is an existing file that is neither a key nor a folder.</summary>
    [Theory]
    [InlineData("Saml:BaseUrl", "", null)]
    [InlineData("Saml:BaseUrl", "nya.test", null)]
    [InlineData("Saml:BaseUrl", "https://nya.test/app", null)]
    [InlineData("Saml:EntityId", "not a uri", null)]
    [InlineData("Saml:Metadata:0:Source", null, null)]
    [InlineData("Saml:Metadata:0:Source", "/missing/idps.xml", null)]
    [InlineData("Saml:Metadata:0:Source", "http://127.0.0.1:1/idps.xml", "Saml:Metadata:0:SigningCertificate")]
    [InlineData("Saml:Metadata:0:SigningCertificate", "{file}", null)]
    [InlineData("Saml:Metadata:0:SigningCertificate", "{certificate}", "Saml:Metadata:0:Source")]
    [InlineData("Saml:Metadata:0:Kind", "Folder", null)]
    [InlineData("Saml:Metadata:0:RefreshInterval", "60", null)]
    [InlineData("Saml:Metadata:0:RefreshInterval", "00:00:00.5", null)]
    [InlineData("Saml:Keys:0:Certificate", "{file}", null)]
    [InlineData("Saml:Keys:0:Certificate", "{certificate}", "Saml:Keys:0:PrivateKey")]
    [InlineData("Saml:Keys:0:PrivateKey", null, null)]
    [InlineData("Saml:RequiredAssurance", "high", null)]
    [InlineData("Access:Issuers:0:Universities", "LU", "Access:Issuers:0:EntityId")]
    [InlineData("Admissions:Demo", "maybe", null)]
    [InlineData("Admissions:MaxAge", "2", null)]
    [InlineData("Storage:Directory", "{file}", null)]
    [InlineData("Storage:Redis", "127.0.0.1:1,nonsense=secret", null)]
    [InlineData("RateLimits:TrustedProxies", "proxy", null)]
    [InlineData("Operator:SupportEmail", "support", null)]
    [InlineData("Serilog:MinimumLevel:Default", "Loud", "Serilog")]
    public void Start_WrongSetting_StopsWithOneLineThatNamesIt(string setting, string? value, string? named)
    {
        _settings[setting] = value
            ?.Replace("{file}", _settings.Folder["idps.xml"])
            .Replace("{certificate}", TestKeys.Federation.CertificateFile(_settings.Folder));

        var outcome = Start();

        Assert.Equal((1, ""), (outcome.Status, outcome.Output));
        Assert.Matches($"^{named ?? setting}: [^\n]+$", outcome.Errors);
        Assert.DoesNotContain("secret", outcome.Errors);
    }

    [Fact]
    public void Start_RedisWithoutKeys_IsRefused()
    {
        _settings.WithKeys()["Storage:Redis"] = "127.0.0.1:1";

        Assert.StartsWith("Saml:Keys: is required", Start().Errors);
    }

    [Theory]
    [InlineData("Saml:RequiresMfa", "true", "Did you mean Saml:RequireMfa?")]
    [InlineData("Saml:RequireMfa", "\"true\"", "has quotes around it")]
    [InlineData("Saml:Keys:1", "old.pem", "is a section")]
    public void Start_SlipInASetting_StopsAndExplains(string name, string value, string said)
    {
        _settings[name] = value;

        Start().AssertFault(said);
    }

    private Outcome Start() => Cli.Run(_settings, $"--urls=http://127.0.0.1:{Ports.Free()}");
}
