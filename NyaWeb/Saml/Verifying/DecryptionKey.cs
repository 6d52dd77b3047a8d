using System.Security.Cryptography;
using Org.BouncyCastle.Crypto.Encodings;
using Org.BouncyCastle.Crypto.Engines;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Math;
using Org.BouncyCastle.Security;

namespace NyaWeb.Saml.Verifying;

/// <summary>
/// One of our RSA keys. The runtime decrypts the forms of OAEP that it has: one hash for both parts, and no label.
/// BouncyCastle, which is slower, takes only the rest.
/// </summary>
internal sealed class DecryptionKey(RSA rsa)
{
    private readonly Lazy<RsaPrivateCrtKeyParameters> _forBouncyCastle = new(() => Convert(rsa.ExportParameters(true)));

    public byte[] Decrypt(byte[] encrypted, Oaep form)
    {
        if (form.RuntimePadding is { } padding)
        {
            return rsa.Decrypt(encrypted, padding);
        }

        var oaep = new OaepEncoding(
            new RsaBlindedEngine(),
            DigestUtilities.GetDigest(form.Digest),
            DigestUtilities.GetDigest(form.MaskDigest),
            form.Label
        );
        oaep.Init(forEncryption: false, _forBouncyCastle.Value);
        return oaep.ProcessBlock(encrypted, 0, encrypted.Length);
    }

    private static RsaPrivateCrtKeyParameters Convert(RSAParameters key)
    {
        static BigInteger Whole(byte[]? bytes) => new(sign: 1, bytes);

        return new RsaPrivateCrtKeyParameters(
            Whole(key.Modulus),
            Whole(key.Exponent),
            Whole(key.D),
            Whole(key.P),
            Whole(key.Q),
            Whole(key.DP),
            Whole(key.DQ),
            Whole(key.InverseQ)
        );
    }
}
