using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace NyaWeb.Tests.Support;

/// <summary>Keys made anew for each test run. Their certificates are self-signed and long expired, which must not matter.</summary>
internal static class TestKeys
{
    public static X509Certificate2 Idp { get; } = Rsa(2048);

    public static X509Certificate2 Other { get; } = Rsa(2048);

    public static X509Certificate2 Federation { get; } = Rsa(2048);

    public static X509Certificate2 Site { get; } = Rsa(3072);

    public static X509Certificate2 Ecdsa { get; } =
        Sign(new("CN=test", ECDsa.Create(ECCurve.NamedCurves.nistP256), HashAlgorithmName.SHA256));

    public static X509Certificate2 Rsa(int bits) =>
        Sign(new("CN=test", RSA.Create(bits), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1));

    public static string CertificateFile(this X509Certificate2 key, TempFolder folder) =>
        folder.Write($"{key.Thumbprint}.crt", key.ExportCertificatePem());

    public static string KeyFile(this X509Certificate2 key, TempFolder folder) =>
        folder.Write(
            $"{key.Thumbprint}.key",
            ((AsymmetricAlgorithm?)key.GetRSAPrivateKey() ?? key.GetECDsaPrivateKey()!).ExportPkcs8PrivateKeyPem()
        );

    private static X509Certificate2 Sign(CertificateRequest request) =>
        request.CreateSelfSigned(new(2010, 1, 1, 0, 0, 0, TimeSpan.Zero), new(2011, 1, 1, 0, 0, 0, TimeSpan.Zero));
}
