using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ITfoxtec.Identity.Saml2;
using ITfoxtec.Identity.Saml2.Cryptography;

namespace NyaWeb.Saml.Cryptography;

/// <summary>Has the library verify a signature over plain bytes.</summary>
internal static class DetachedSignature
{
    public static bool IsValid(X509Certificate2 certificate, string algorithm, byte[] signed, byte[] signature)
    {
        using var key = certificate.GetSamlPublicKey(algorithm);
        if (key is null)
        {
            return false;
        }

        var (verifier, hash) = new Saml2Signer(certificate, algorithm).CreateDeformatter();
        using (hash)
        {
            var digest = hash.ComputeHash(signed);

            // In a query, ECDSA signatures come both as XML Signature writes them and, from Java and OpenSSL, as DER.
            return verifier.VerifySignature(digest, signature)
                || (key is ECDsa ecdsa && ecdsa.VerifyHash(digest, signature, DSASignatureFormat.Rfc3279DerSequence));
        }
    }
}
