using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;

namespace NyaWeb.Tests.Support;

/// <summary>Signs and encrypts with xmlsec1, which shares no code with .NET.</summary>
internal sealed record Xmlsec
{
    public const string More = "http://www.w3.org/2001/04/xmldsig-more#";
    public const string Enc = "http://www.w3.org/2001/04/xmlenc#";
    public const string Enc11 = "http://www.w3.org/2009/xmlenc11#";
    public const string Exclusive = "http://www.w3.org/2001/10/xml-exc-c14n#";

    private static readonly string[] WithIds =
    [
        "Assertion",
        "Response",
        "AuthnRequest",
        "LogoutRequest",
        "LogoutResponse",
        "EntitiesDescriptor",
        "EntityDescriptor",
    ];

    public string Method { get; init; } = More + "rsa-sha256";

    public string Digest { get; init; } = Enc + "sha256";

    public string Canonicalization { get; init; } = Exclusive;

    public string Transform { get; init; } = Exclusive;

    public string? InclusivePrefixes { get; init; }

    /// <summary>By default, the root's ID.</summary>
    public string? Reference { get; init; }

    /// <summary>The result has no KeyInfo.</summary>
    public string Sign(string xml, X509Certificate2 key)
    {
        using var folder = new TempFolder();
        SignFile(folder.Write("in.xml", WithTemplate(xml)), folder["out.xml"], key, folder);
        return WithoutDeclaration(File.ReadAllText(folder["out.xml"]));
    }

    public static void SignFile(string input, string output, X509Certificate2 key, TempFolder folder) =>
        Child.Tool([
            "xmlsec1",
            "--sign",
            "--privkey-pem",
            key.KeyFile(folder),
            .. WithIds.SelectMany(name => new[] { "--id-attr:ID", name }),
            "--output",
            output,
            input,
        ]);

    public static void Verify(string xml, X509Certificate2 key)
    {
        using var folder = new TempFolder();
        Child.Tool([
            "xmlsec1",
            "--verify",
            "--enabled-key-data",
            "key-name",
            "--pubkey-cert-pem",
            key.CertificateFile(folder),
            .. WithIds.SelectMany(name => new[] { "--id-attr:ID", name }),
            folder.Write("in.xml", xml),
        ]);
    }

    public static string Encrypt(
        string xml,
        X509Certificate2 recipient,
        string cipher,
        string transport = Enc + "rsa-oaep-mgf1p"
    )
    {
        using var folder = new TempFolder();
        var template = $"""
            <EncryptedData xmlns="{Enc}" Type="{Enc}Element"><EncryptionMethod Algorithm="{cipher}"/>
            <KeyInfo xmlns="http://www.w3.org/2000/09/xmldsig#"><EncryptedKey xmlns="{Enc}"><EncryptionMethod Algorithm="{transport}"/>
            <CipherData><CipherValue/></CipherData></EncryptedKey></KeyInfo><CipherData><CipherValue/></CipherData></EncryptedData>
            """;
        var sessionKey = cipher.Contains("tripledes") ? "des-192" : $"aes-{Regex.Match(cipher, @"aes(\d+)").Groups[1]}";
        var data = Child.Tool(
            "xmlsec1",
            "--encrypt",
            "--pubkey-cert-pem",
            recipient.CertificateFile(folder),
            "--session-key",
            sessionKey,
            "--xml-data",
            folder.Write("in.xml", xml),
            folder.Write("template.xml", template)
        );
        return $"<saml:EncryptedAssertion xmlns:saml='{TestIdp.AssertionNs}'>{WithoutDeclaration(data)}</saml:EncryptedAssertion>";
    }

    public string WithTemplate(string xml)
    {
        var root = Regex.Match(xml, @"<[\w:]+\s[^>]*>(\s*<(\w+:)?Issuer\b[^>]*>[^<]*</(\w+:)?Issuer>)?");
        var inclusive = InclusivePrefixes is null
            ? ""
            : $"<InclusiveNamespaces xmlns='{Exclusive}' PrefixList='{InclusivePrefixes}'/>";
        return xml.Insert(
            root.Index + root.Length,
            $"""
            <ds:Signature xmlns:ds="http://www.w3.org/2000/09/xmldsig#"><ds:SignedInfo>
            <ds:CanonicalizationMethod Algorithm="{Canonicalization}"/><ds:SignatureMethod Algorithm="{Method}"/>
            <ds:Reference URI="{Reference ?? $"#{Regex.Match(root.Value, " ID=\"([^\"]*)").Groups[1]}"}"><ds:Transforms>
            <ds:Transform Algorithm="http://www.w3.org/2000/09/xmldsig#enveloped-signature"/>
            <ds:Transform Algorithm="{Transform}">{inclusive}</ds:Transform>
            </ds:Transforms><ds:DigestMethod Algorithm="{Digest}"/><ds:DigestValue/></ds:Reference></ds:SignedInfo><ds:SignatureValue/></ds:Signature>
            """
        );
    }

    private static string WithoutDeclaration(string xml) => Regex.Replace(xml, @"^<\?xml [^>]*>\s*", "").TrimEnd();
}
