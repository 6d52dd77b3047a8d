using System.Security.Cryptography.X509Certificates;
using NyaWeb.Admissions.Demo;
using NyaWeb.Admissions.Import;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Settings;

namespace NyaWeb.Tests.Support;

/// <summary>The settings of a site under test, and the folder that its files are in. A null value removes a setting.</summary>
internal sealed class SiteSettings : Dictionary<string, string?>, IDisposable
{
    public const string Origin = "https://nya.test";

    // Made once, and copied to each site.
    private static readonly Lazy<byte[]> DemoSnapshot = new(() => MakeDemoSnapshot(applicants: 600));

    public SiteSettings(params TestIdp[] idps)
    {
        this["Saml:BaseUrl"] = Origin;
        this["Storage:Directory"] = Folder["data"];
        this["Saml:Metadata:0:Source"] = Folder.Write(
            "idps.xml",
            TestIdp.Aggregate(null, idps.DefaultIfEmpty(TestIdp.Lund).Select(idp => idp.Metadata))
        );
        this["RateLimits:Enabled"] = "false";
        WithKeys(TestKeys.Site);
        File.WriteAllBytes(Snapshots.Path, DemoSnapshot.Value);
    }

    public TempFolder Folder { get; } = new();

    public SnapshotStore Snapshots => new(new StorageFolder(Folder["data"]));

    public static byte[] MakeDemoSnapshot(int applicants)
    {
        using var folder = new TempFolder();
        new DemoExport(folder["export"], applicants).Write();
        var snapshots = new SnapshotStore(new(folder["data"]));
        new Importer(snapshots, TimeProvider.System, _ => { }).Import(folder["export"], isDemo: true);
        return File.ReadAllBytes(snapshots.Path);
    }

    public SiteSettings WithKeys(params X509Certificate2[] keys)
    {
        Keys.Where(name => name.StartsWith("Saml:Keys", StringComparison.Ordinal))
            .ToList()
            .ForEach(name => Remove(name));
        foreach (var (i, key) in keys.Index())
        {
            (this[$"Saml:Keys:{i}:Certificate"], this[$"Saml:Keys:{i}:PrivateKey"]) = (
                key.CertificateFile(Folder),
                key.KeyFile(Folder)
            );
        }

        return this;
    }

    /// <summary>A source that the test federation must have signed.</summary>
    public SiteSettings WithSigned(string source, string kind = "Document", int index = 0)
    {
        this[$"Saml:Metadata:{index}:Source"] = source;
        this[$"Saml:Metadata:{index}:Kind"] = kind;
        this[$"Saml:Metadata:{index}:SigningCertificate"] = TestKeys.Federation.CertificateFile(Folder);
        return this;
    }

    public void Dispose() => Folder.Dispose();
}
