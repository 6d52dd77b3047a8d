using System.Buffers.Text;
using System.Text;
using NyaWeb.Saml.Cryptography;
using NyaWeb.Saml.Metadata;
using static NyaWeb.Saml.SamlRefusalException;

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
        var fields = rawQuery.TrimStart('?').Split('&').ToLookup(NameOf, StringComparer.OrdinalIgnoreCase);
        var algorithm = OnlyValueOf(fields["SigAlg"]);
        var encoded = OnlyValueOf(fields["Signature"]);

        var isSigned = encoded != "" && Base64.IsValid(encoded) && fields[parameter].Count() == 1;
        RefuseUnless(isSigned, RefusalCause.BadSignature, "The message is not signed.");
        Algorithms.Require("SigAlg", algorithm, Algorithms.Signatures);

        string[] covered = [.. fields[parameter], .. fields["RelayState"], .. fields["SigAlg"]];
        var signed = Encoding.UTF8.GetBytes(string.Join('&', covered));
        var signature = Convert.FromBase64String(encoded);
        var isValid = sender.SigningKeys.Any(key => DetachedSignature.IsValid(key, algorithm, signed, signature));
        RefuseUnless(isValid, RefusalCause.BadSignature, "No valid signature by a key in the IdP's metadata.");
    }

    private static string NameOf(string field) => Uri.UnescapeDataString(field.Split('=')[0]);

    /// <summary>Empty if the field is missing or repeated.</summary>
    private static string OnlyValueOf(IEnumerable<string> fields)
    {
        var all = fields.ToList();
        return all.Count == 1 ? Uri.UnescapeDataString(all[0].Split('=', 2)[^1]) : "";
    }
}
