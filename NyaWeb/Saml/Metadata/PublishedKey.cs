using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Xml.Linq;
using NyaWeb.Saml.Cryptography;
using NyaWeb.Saml.Xml;

namespace NyaWeb.Saml.Metadata;

/// <summary>An IdP's signing key as its metadata gives it: a certificate or a bare public key. It is not parsed until it is used.</summary>
internal sealed class PublishedKey(Func<X509Certificate2> load)
{
    private static readonly XNamespace Ds = Ns.Signature;
    private static readonly XNamespace Ds11 = Ns.Signature11;

    /// <summary>A bare key beside a certificate is the same key again.</summary>
    /// <exception cref="FormatException">A value is not base64.</exception>
    public static IEnumerable<PublishedKey> In(XElement keyDescriptor)
    {
        var certificates = keyDescriptor.Descendants(Ds + "X509Certificate").Select(Certificate).ToList();
        return certificates.Count > 0 ? certificates : keyDescriptor.Descendants().Select(Bare).OfType<PublishedKey>();
    }

    /// <summary>Null for a key that is damaged or weak.</summary>
    public X509Certificate2? Load()
    {
        try
        {
            var certificate = load();
            return Algorithms.IsStrong(certificate) ? certificate : null;
        }
        catch (Exception e) when (e is CryptographicException or ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static PublishedKey Certificate(XElement element)
    {
        var der = Bytes(element);
        return new PublishedKey(() => X509CertificateLoader.LoadCertificate(der));
    }

    private static PublishedKey? Bare(XElement element)
    {
        if (element.Name == Ds + "RSAKeyValue")
        {
            // Some tools write the sign byte, which the runtime would count in the key's size.
            var modulus = Bytes(element.Element(Ds + "Modulus")).AsSpan().TrimStart((byte)0).ToArray();
            var parameters = new RSAParameters
            {
                Modulus = modulus,
                Exponent = Bytes(element.Element(Ds + "Exponent")),
            };
            return modulus.Length == 0 || parameters.Exponent.Length == 0
                ? null
                : Wrapped(() => new PublicKey(RSA.Create(parameters)));
        }

        if (element.Name == Ds11 + "ECKeyValue")
        {
            var curve = element.Element(Ds11 + "NamedCurve")?.Attribute("URI")?.Value.Replace("urn:oid:", "") ?? "";
            var point = Bytes(element.Element(Ds11 + "PublicKey"));
            return Wrapped(() => new PublicKey(ECDsa.Create(OnCurve(curve, point))));
        }

        if (element.Name == Ds11 + "DEREncodedKeyValue")
        {
            var der = Bytes(element);
            return Wrapped(() => PublicKey.CreateFromSubjectPublicKeyInfo(der, out _));
        }

        return null;
    }

    /// <summary>The point is a byte that says "uncompressed", and then its two coordinates.</summary>
    private static ECParameters OnCurve(string oid, byte[] point)
    {
        var length = point.Length / 2;
        var coordinates = new ECPoint { X = point[1..(length + 1)], Y = point[(length + 1)..] };
        return new ECParameters { Curve = ECCurve.CreateFromValue(oid), Q = coordinates };
    }

    /// <summary>
    /// The library accepts only certificates, but reads nothing from them except the key. So a bare key is wrapped in a
    /// certificate that a throw-away key signs.
    /// </summary>
    private static PublishedKey Wrapped(Func<PublicKey> key) =>
        new(() =>
        {
            using var issuer = ECDsa.Create(ECCurve.NamedCurves.nistP256);
            var name = new X500DistinguishedName("CN=bare key");
            var request = new CertificateRequest(name, key(), HashAlgorithmName.SHA256);
            var now = DateTimeOffset.UtcNow;
            return request.Create(name, X509SignatureGenerator.CreateForECDsa(issuer), now, now, serialNumber: [1]);
        });

    private static byte[] Bytes(XElement? element) => Convert.FromBase64String(element?.Value ?? "");
}
