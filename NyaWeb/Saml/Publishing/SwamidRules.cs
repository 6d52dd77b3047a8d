using System.Security.Cryptography.X509Certificates;
using System.Text;
using NyaWeb.Settings;

namespace NyaWeb.Saml.Publishing;

/// <param name="IsError">Whether it stops SWAMID from publishing the metadata.</param>
internal sealed record Remark(bool IsError, string Text)
{
    public override string ToString() => $"{Text} SWAMID's validator {(IsError ? "refuses" : "warns of")} this.";
}

/// <summary>
/// What SWAMID's validator would say of our metadata. The numbers are those of its SAML WebSSO Technology Profile.
/// Only the rules that settings and keys can break are here: <see cref="OwnMetadata"/> meets the rest by its shape.
/// </summary>
internal sealed class SwamidRules(SamlSettings saml, OperatorSettings settings, ServiceKeys keys, TimeProvider time)
{
    public IEnumerable<Remark> Check() => [.. Addresses(), .. Promises(), .. keys.Certificates.SelectMany(Key)];

    private IEnumerable<Remark> Addresses()
    {
        if (Starts(saml.EntityId, "urn:"))
        {
            yield return Warning(
                "Saml:EntityId should be an https address rather than a URN, unless it is already registered (6.1.7)."
            );
        }
        else if (!Starts(saml.EntityId, "https://") && !Starts(saml.EntityId, "http://"))
        {
            yield return Error("Saml:EntityId must begin with https://, http:// or urn: (6.1.7).");
        }

        if (!saml.Origin.IsHttps)
        {
            yield return Error("Saml:BaseUrl must be https (6.1.15).");
        }

        if (!Starts(settings.LogoUrl, "https://"))
        {
            yield return Error("Operator:LogoUrl must be https (6.1.13).");
        }
    }

    private IEnumerable<Remark> Promises()
    {
        var hasCodeV1 = settings.EntityCategories.Contains(Refeds.CodeOfConductV1);
        var hasCodeV2 = settings.EntityCategories.Contains(Refeds.CodeOfConductV2);
        if (!settings.Sirtfi)
        {
            yield return hasCodeV2
                ? Error(
                    "The Code of Conduct v2 demands Sirtfi. Set Operator:Sirtfi=true if your organisation meets Sirtfi's rules for security incidents."
                )
                : Warning(
                    "Sirtfi2 is not declared. Set Operator:Sirtfi=true if your organisation meets Sirtfi's rules for security incidents."
                );
        }

        if (hasCodeV1)
        {
            yield return Warning("Operator:EntityCategories has the Code of Conduct v1, which v2 replaces.");
        }

        // The validator counts bytes.
        var longest = Math.Max(
            Encoding.UTF8.GetByteCount(settings.Description.Sv),
            Encoding.UTF8.GetByteCount(settings.Description.En)
        );
        if ((hasCodeV1 || hasCodeV2) && longest > 140)
        {
            yield return Warning(
                $"Operator:Description has {longest} bytes, and the Code of Conduct wants at most 140."
            );
        }

        if (settings.SecurityEmail == settings.SupportEmail)
        {
            yield return Warning("Operator:SecurityEmail should be another address than the support's.");
        }
    }

    private IEnumerable<Remark> Key(X509Certificate2 certificate, int index)
    {
        var name = $"{ServiceKeys.Setting}:{index}";
        var now = time.GetUtcNow();
        if (certificate.NotAfter <= now)
        {
            yield return Error($"{name} has expired (6.2.2). Roll to a new key, or remove it if you have.");
        }
        else if (certificate.NotAfter <= now.AddDays(90))
        {
            yield return Warning($"{name} expires within 90 days. Roll to a new key.");
        }

        using var rsa = certificate.GetRSAPublicKey();
        using var ecdsa = certificate.GetECDsaPublicKey();
        var bits = rsa?.KeySize ?? ecdsa!.KeySize;
        var wanted = rsa is null ? 384 : GeneratedKey.Bits;
        if (bits < wanted)
        {
            yield return Warning($"{name} has {bits} bits, and {wanted} are recommended (6.2.1).");
        }

        if (rsa?.KeySize < 3072 && certificate.NotAfter.Year > 2030)
        {
            yield return Warning($"{name} is valid after 2030, which needs at least 3072 bits (6.2.1).");
        }

        if (certificate.Subject != certificate.Issuer)
        {
            yield return Warning($"{name} should be self-signed (6.2.3).");
        }
    }

    private static bool Starts(string text, string prefix) => text.StartsWith(prefix, StringComparison.Ordinal);

    private static Remark Error(string text) => new(IsError: true, text);

    private static Remark Warning(string text) => new(IsError: false, text);
}
