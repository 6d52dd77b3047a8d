using System.Security.Cryptography;
using System.Xml;
using NyaWeb.Saml.Cryptography;
using NyaWeb.Saml.Xml;

namespace NyaWeb.Saml.Verifying;

/// <summary>A form of RSA-OAEP (XML Encryption 1.1 §5.5.2). Its two hashes are chosen separately, and default to SHA-1.</summary>
internal sealed record Oaep(string Digest, string MaskDigest, byte[] Label)
{
    private const string Sha1 = "SHA1";
    private const string Sha256 = "SHA256";

    // SHA-1 is sound here: OAEP does not rest on collisions being hard to find.
    private static readonly Dictionary<string, string> Digests = new()
    {
        [Ns.Signature + "sha1"] = Sha1,
        [Ns.MoreSignature + "sha224"] = "SHA224",
        [Ns.Encryption + "sha256"] = Sha256,
        [Ns.Encryption + "sha384"] = "SHA384",
        [Ns.MoreSignature + "sha384"] = "SHA384",
        [Ns.Encryption + "sha512"] = "SHA512",
        [Ns.Encryption + "ripemd160"] = "RIPEMD160",
    };

    private static readonly Dictionary<string, string> Masks = new()
    {
        [Ns.Encryption11 + "mgf1sha1"] = Sha1,
        [Ns.Encryption11 + "mgf1sha224"] = "SHA224",
        [Ns.Encryption11 + "mgf1sha256"] = Sha256,
        [Ns.Encryption11 + "mgf1sha384"] = "SHA384",
        [Ns.Encryption11 + "mgf1sha512"] = "SHA512",
    };

    /// <summary>Null for a form that the runtime lacks.</summary>
    public RSAEncryptionPadding? RuntimePadding
    {
        get
        {
            var isPlain = Digest == MaskDigest && Label.Length == 0 && Digest != "SHA224";
            return isPlain ? RSAEncryptionPadding.CreateOaep(new HashAlgorithmName(Digest)) : null;
        }
    }

    /// <summary>The forms to try for an <c>EncryptedKey</c>'s <c>EncryptionMethod</c>.</summary>
    public static IReadOnlyList<Oaep> NamedBy(XmlElement? method)
    {
        var algorithm = method?.GetAttribute("Algorithm") ?? "";
        Algorithms.Require("key transport", algorithm, Algorithms.KeyTransports);

        // The older identifier fixes the mask by its name.
        var isMaskFixed = algorithm == Algorithms.RsaOaep;
        var digest = HashIn(method!.Child(Ns.Signature, "DigestMethod"), Digests, "OAEP digest");
        var mask = isMaskFixed ? Sha1 : HashIn(method!.Child(Ns.Encryption11, "MGF"), Masks, "OAEP mask function");
        var named = new Oaep(digest ?? Sha1, mask ?? Sha1, LabelIn(method!));

        // ITfoxtec's library, at an IdP, means SHA-256 by what it leaves unnamed.
        var mayMeanSha256 = mask is null && digest is null or Sha256;
        return mayMeanSha256 ? [named, new Oaep(Sha256, Sha256, named.Label)] : [named];
    }

    private static string? HashIn(XmlElement? element, Dictionary<string, string> known, string what)
    {
        if (element is null)
        {
            return null;
        }

        var algorithm = element.GetAttribute("Algorithm");
        Algorithms.Require(what, algorithm, known.Keys);
        return known[algorithm];
    }

    private static byte[] LabelIn(XmlElement method)
    {
        var text = method.Child(Ns.Encryption, "OAEPparams")?.Text() ?? "";
        return System.Buffers.Text.Base64.IsValid(text)
            ? Convert.FromBase64String(text)
            : throw EncryptedElement.Failure("OAEPparams is not base64.");
    }
}
