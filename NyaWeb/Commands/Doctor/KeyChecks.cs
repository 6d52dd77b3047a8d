using NyaWeb.Saml;

namespace NyaWeb.Commands.Doctor;

internal sealed class KeyChecks(Findings findings, ServiceKeys keys, TimeProvider time)
{
    public void Run()
    {
        if (keys.Generated is { IsNew: true } missing)
        {
            var problem = missing.WasFolderUsed
                ? $"{missing.Path} is missing from a folder that has been used. Restore it, or the site will make a key that no IdP knows."
                : $"There is no SAML key yet. The site makes {missing.Path} when it first starts.";
            findings.Warn(problem);
            return;
        }

        foreach (var (i, certificate) in keys.Certificates.Index())
        {
            var name = $"{ServiceKeys.Setting}:{i}";
            var bits = certificate.PublicKey.GetRSAPublicKey()?.KeySize;
            findings.Ok($"{name} has a matching private key and expires {certificate.NotAfter:yyyy-MM-dd}.");
            findings.WarnIf(
                bits < GeneratedKey.Bits,
                $"{name} has {bits} bits and SWAMID wants {GeneratedKey.Bits}. Roll to a new key."
            );
            findings.WarnIf(
                certificate.NotAfter < time.GetUtcNow().AddDays(90),
                $"{name} has expired or will within 90 days. Roll to a new key."
            );
        }
    }
}
