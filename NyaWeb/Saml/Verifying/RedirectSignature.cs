using System.Buffers;
using System.Buffers.Text;
using System.Text;
using NyaWeb.Saml.Metadata;

namespace NyaWeb.Saml.Verifying;

/// <summary>
/// The signature of the Redirect binding (bindings §3.4.4.1), which covers the query exactly as it was sent.
/// The library's own reading of the query fails on an empty RelayState.
/// </summary>
internal static class RedirectSignature
{
    public static void Verify(string rawQuery, string parameter, IdentityProvider sender)
    {
        // Names are matched as ASP.NET Core matches them, so that the message we read is the one that is verified.
        var fields = rawQuery
            .TrimStart('?')
            .Split('&')
            .ToLookup(field => Uri.UnescapeDataString(field.Split('=')[0]), StringComparer.OrdinalIgnoreCase);
        string Value(string name) =>
            fields[name].ToArray() is [var only] ? Uri.UnescapeDataString(only[(only.IndexOf('=') + 1)..]) : "";

        var (algorithm, signature) = (Value("SigAlg"), Value("Signature"));
        SamlRefusalException.Unless(
            signature != "" && Base64.IsValid(signature) && fields[parameter].Count() == 1,
            RefusalCause.BadSignature,
            "The message is not signed."
        );
        SamlRefusalException.Unless(
            Algorithms.Signatures.Contains(algorithm),
            RefusalCause.WeakAlgorithm,
            "SigAlg must be SHA-256, -384 or -512, with RSA or ECDSA."
        );

        var signed = Encoding.UTF8.GetBytes(
            string.Join('&', [.. fields[parameter], .. fields["RelayState"], .. fields["SigAlg"]])
        );
        SamlRefusalException.Unless(
            sender.SigningKeys.Any(key =>
                DetachedSignature.IsValid(key, algorithm, signed, Convert.FromBase64String(signature))
            ),
            RefusalCause.BadSignature,
            "No valid signature by a key in the IdP's metadata."
        );
    }
}
