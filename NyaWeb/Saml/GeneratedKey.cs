using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using NyaWeb.Settings;

namespace NyaWeb.Saml;

/// <summary>The key that the site keeps in its storage folder when the settings name none.</summary>
/// <param name="IsNew">The file was missing. A command that only looks then gets a key that is not saved.</param>
/// <param name="WasFolderUsed">A site had run in the folder, so it has had another key.</param>
internal sealed record GeneratedKey(X509Certificate2 Certificate, string Path, bool IsNew, bool WasFolderUsed)
{
    public const int Bits = 4096;

    public static GeneratedKey In(StorageFolder storage)
    {
        var path = System.IO.Path.Combine(storage.Folder("keys"), "saml-v1.pem");
        if (StorageFolder.Has(path))
        {
            return new GeneratedKey(Load(path), path, IsNew: false, WasFolderUsed: true);
        }

        // These folders show that the site has run before. What an import writes does not, since it can come before
        // the first start.
        string[] signs = ["keys", "sessions", "metadata"];
        var wasUsed = signs
            .Select(storage.Folder)
            .Where(Directory.Exists)
            .SelectMany(Directory.EnumerateFiles)
            .Any(file => file != storage.IdKeyPath);
        if (storage.IsOnlyInspected)
        {
            return new GeneratedKey(Create(), path, IsNew: true, wasUsed);
        }

        CreateIfMissing(path);
        return new GeneratedKey(Load(path), path, IsNew: true, wasUsed);
    }

    /// <summary>Writes a certificate and its private key to one PEM file, which appears whole or not at all.</summary>
    public static bool CreateIfMissing(string path)
    {
        if (File.Exists(path))
        {
            return false;
        }

        using var certificate = Create();
        using var key = certificate.GetRSAPrivateKey()!;
        StorageFolder.WriteSecret(path, $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n");
        return true;
    }

    private static X509Certificate2 Load(string path)
    {
        try
        {
            return X509Certificate2.CreateFromPemFile(path);
        }
        catch (CryptographicException e)
        {
            throw new SettingException(StorageFolder.Setting, $"{path} is damaged; restore it. {e.Message}");
        }
    }

    private static X509Certificate2 Create()
    {
        using var key = RSA.Create(Bits);
        var request = new CertificateRequest("CN=NyaWeb", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var now = DateTimeOffset.UtcNow;
        return request.CreateSelfSigned(now.AddDays(-1), now.AddYears(10));
    }
}
