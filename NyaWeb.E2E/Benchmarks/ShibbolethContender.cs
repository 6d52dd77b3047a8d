using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Benchmarks;

/// <summary>Debian's shibd and Apache, with the packaged policies and log levels, run from a temporary folder on loopback.</summary>
internal sealed class ShibbolethContender : Contender
{
    private readonly TempFolder _folder = new();
    private readonly int _port = Ports.Free();
    private readonly List<Child> _processes = [];

    public ShibbolethContender(string signedMetadata)
    {
        Http = Visitor.ClientFor(_port);
        Directory.CreateDirectory(_folder["www"]);
        _folder.Write("www/small.json", new string(' ', 190));
        _folder.Write(
            "shibd.logger",
            File.ReadAllText("/etc/shibboleth/shibd.logger").Replace("/var/log/shibboleth", _folder.Path)
        );
        _folder.Write("shibboleth2.xml", ShibbolethSettings(signedMetadata));
        _folder.Write("apache.conf", ApacheSettings());

        // Started by root, Apache's workers become www-data.
        Child.Tool("chmod", "-R", "a+rX", _folder.Path);
    }

    public override Child[] Processes => [.. _processes];

    public override HttpClient Http { get; }

    public override string SmallPath => "/small.json";

    protected override string LoginPath => SmallPath;

    public override async Task StartAsync()
    {
        var environment = new Dictionary<string, string?> { ["SHIBSP_LOGGING"] = _folder["shibd.logger"] };
        _processes.Add(new(["/usr/sbin/shibd", "-F", "-f", "-c", _folder["shibboleth2.xml"]], environment));
        _processes.Add(new(["/usr/sbin/apache2", "-f", _folder["apache.conf"], "-DFOREGROUND"]));
        await _processes[1].ListeningAsync(_port);
        await Wait.UntilAsync(() => File.Exists(_folder["shibd.sock"]), "shibd");
    }

    public override void Dispose()
    {
        // Apache removes its semaphores only if it is asked to stop.
        _processes
            .Skip(1)
            .Where(apache => !apache.Process.HasExited)
            .ToList()
            .ForEach(apache =>
            {
                apache.Signal("TERM");
                apache.WaitForExit();
            });
        _processes.ForEach(process => process.Dispose());
        Http.Dispose();
        _folder.Dispose();
    }

    private string ShibbolethSettings(string metadata) =>
        $"""
            <SPConfig xmlns="urn:mace:shibboleth:3.0:native:sp:config" clockSkew="180">
              <OutOfProcess logger="{_folder["shibd.logger"]}"/>
              <UnixListener address="{_folder["shibd.sock"]}"/>
              <ApplicationDefaults entityID="https://peer.test/sp" REMOTE_USER="eppn">
                <Sessions lifetime="28800" timeout="3600" relayState="ss:mem" checkAddress="false" handlerSSL="false" cookieProps="http" redirectLimit="exact">
                  <SSO entityID="{Idp.EntityId}">SAML2</SSO>
                </Sessions>
                <MetadataProvider type="XML" path="{metadata}">
                  <MetadataFilter type="RequireValidUntil" maxValidityInterval="2419200"/>
                  <MetadataFilter type="Signature" certificate="{TestKeys.Federation.CertificateFile(_folder)}"/>
                </MetadataProvider>
                <AttributeExtractor type="XML" reloadChanges="false" path="/etc/shibboleth/attribute-map.xml"/>
                <AttributeFilter type="XML" path="/etc/shibboleth/attribute-policy.xml"/>
                <CredentialResolver type="File" key="{KeyFile}"
                  certificate="{TestKeys.Site.CertificateFile(_folder)}"/>
              </ApplicationDefaults>
              <SecurityPolicyProvider type="XML" path="/etc/shibboleth/security-policy.xml"/>
              <ProtocolProvider type="XML" reloadChanges="false" path="/etc/shibboleth/protocols.xml"/>
            </SPConfig>
            """;

    private string KeyFile => TestKeys.Site.KeyFile(_folder);

    private static string ApacheModules =>
        string.Join(
            '\n',
            new[] { "mpm_event", "authn_core", "authz_core" }.Select(name =>
                $"LoadModule {name}_module /usr/lib/apache2/modules/mod_{name}.so"
            )
        );

    private string ApacheSettings() =>
        $$"""
            {{ApacheModules}}
            LoadModule mod_shib /usr/lib/apache2/modules/mod_shib.so
            Include /etc/apache2/mods-available/mpm_event.conf
            ServerName 127.0.0.1:{{_port}}
            Listen 127.0.0.1:{{_port}}
            {{(Environment.IsPrivilegedProcess ? "User www-data\nGroup www-data" : "")}}
            DefaultRuntimeDir {{_folder.Path}}
            PidFile {{_folder["apache.pid"]}}
            ErrorLog {{_folder["error.log"]}}
            CustomLog {{_folder["access.log"]}} "%h %u %t \"%r\" %>s %b"
            MaxKeepAliveRequests 0
            DocumentRoot {{_folder["www"]}}
            ShibConfig {{_folder["shibboleth2.xml"]}}
            <Location /small.json>
              AuthType shibboleth
              ShibRequestSetting requireSession true
              Require shib-attr entitlement {{Login.Lund[2]}}
            </Location>
            """;
}
