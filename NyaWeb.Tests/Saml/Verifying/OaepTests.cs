using System.Security.Cryptography.X509Certificates;
using NyaWeb.Saml.Verifying;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Saml.Verifying;

/// <summary>The keys are wrapped by OpenSSL's command, which shares no code with BouncyCastle.</summary>
public class OaepTests(SharedSite shared) : IClassFixture<SharedSite>
{
    private const string Old = Xmlsec.Enc + "rsa-oaep-mgf1p";
    private const string New = Xmlsec.Enc11 + "rsa-oaep";

    private static readonly string?[] Digests =
    [
        null,
        "http://www.w3.org/2000/09/xmldsig#sha1",
        Xmlsec.More + "sha224",
        Xmlsec.Enc + "sha256",
        Xmlsec.Enc + "sha384",
        Xmlsec.More + "sha384",
        Xmlsec.Enc + "sha512",
        Xmlsec.Enc + "ripemd160",
    ];

    public static TheoryData<string, string?> Transports =>
        new()
        {
            { Old, null },
            { New, null },
            { New, "sha1" },
            { New, "sha224" },
            { New, "sha256" },
            { New, "sha384" },
            { New, "sha512" },
        };

    [Theory]
    [MemberData(nameof(Transports))]
    [Trait(Needs.Name, Needs.Program)]
    public async Task Post_EveryDigestWithThisMask_IsAccepted(string transport, string? mask)
    {
        foreach (var digest in Digests)
        {
            await shared.Site.AcceptsAsync(
                Wrapped(Method(transport, digest, mask), digest?.Split('#')[1] ?? "sha1", mask ?? "sha1")
            );
        }
    }

    [Theory]
    [InlineData(Old)]
    [InlineData(New)]
    [Trait(Needs.Name, Needs.Program)]
    public Task Post_WithALabel_IsAccepted(string transport) =>
        shared.Site.AcceptsAsync(
            Wrapped(Method(transport, null, null, "<x:OAEPparams>AQID</x:OAEPparams>"), "sha1", "sha1", label: "010203")
        );

    [Theory]
    [InlineData(null)]
    [InlineData(Xmlsec.Enc + "sha256")]
    [Trait(Needs.Name, Needs.Program)]
    public Task Post_UnnamedButMeantAsSha256_IsStillAccepted(string? digest) =>
        shared.Site.AcceptsAsync(Wrapped(Method(New, digest, null), "sha256", "sha256"));

    [Fact]
    [Trait(Needs.Name, Needs.Program)]
    public async Task Post_AnyFailureUnderEitherLibrary_GivesTheSamePage()
    {
        Login[] faults =
        [
            Wrapped(Method(Old, null, null), "sha256", "sha1"),
            Wrapped(Method(Old, Xmlsec.Enc + "sha256", null), "sha512", "sha1"),
            Wrapped(Method(Old, Xmlsec.Enc + "sha256", null), "sha256", "sha1", key: TestKeys.Other),
            Wrapped(Method(New, null, "sha256", "<x:OAEPparams>AQID</x:OAEPparams>"), "sha1", "sha256", label: "09"),
            Wrapped(Method(New, null, null, "<x:OAEPparams>*</x:OAEPparams>"), "sha1", "sha1"),
        ];
        HashSet<string> pages = [];
        foreach (var fault in faults)
        {
            var reply = await shared.Site.RefusesAsync(fault, "Undecryptable");
            pages.Add(reply.Body.Replace(reply.Text("#reference"), ""));
        }

        Assert.Contains("HashAlgorithm", Assert.Single(pages));
    }

    [Theory]
    [InlineData("SHA1", "SHA1", 0, true)]
    [InlineData("SHA512", "SHA512", 0, true)]
    [InlineData("SHA256", "SHA1", 0, false)]
    [InlineData("SHA224", "SHA224", 0, false)]
    [InlineData("SHA256", "SHA256", 1, false)]
    public void Form_ThatTheRuntimeHas_IsLeftToIt(string digest, string mask, int labelLength, bool isRuntimes) =>
        Assert.Equal(isRuntimes, new Oaep(digest, mask, new byte[labelLength]).RuntimePadding is not null);

    private static string Method(string transport, string? digest, string? mask, string label = "") =>
        $"<x:EncryptionMethod Algorithm='{transport}'>{label}"
        + (digest is null ? "" : $"<DigestMethod xmlns='http://www.w3.org/2000/09/xmldsig#' Algorithm='{digest}'/>")
        + (mask is null ? "" : $"<MGF xmlns='{Xmlsec.Enc11}' Algorithm='{Xmlsec.Enc11}mgf1{mask}'/>")
        + "</x:EncryptionMethod>";

    private static Login Wrapped(
        string method,
        string digest,
        string mask,
        string? label = null,
        X509Certificate2? key = null
    )
    {
        (string, byte[]) Wrap(byte[] sessionKey)
        {
            using var folder = new TempFolder();
            File.WriteAllBytes(folder["in"], sessionKey);
            string[] options =
            [
                "rsa_padding_mode:oaep",
                $"rsa_oaep_md:{digest}",
                $"rsa_mgf1_md:{mask}",
                .. label is null ? [] : new[] { $"rsa_oaep_label:{label}" },
            ];
            Child.Tool([
                "openssl",
                "pkeyutl",
                "-encrypt",
                "-certin",
                "-inkey",
                (key ?? TestKeys.Site).CertificateFile(folder),
                "-in",
                folder["in"],
                "-out",
                folder["out"],
                .. options.SelectMany(option => new[] { "-pkeyopt", option }),
            ]);
            return (method, File.ReadAllBytes(folder["out"]));
        }

        return new() { Protect = xml => XmlSecurity.Encrypt(TestIdp.Lund.Sign(xml), TestKeys.Site, wrap: Wrap) };
    }
}
