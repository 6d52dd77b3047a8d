using NyaWeb.Saml;

namespace NyaWeb.Commands.Doctor;

internal sealed class KeyChecks(Findings findings, ServiceKeys keys)
{
    public void Run()
    {
        if (keys.Generated is { IsNew: true } missing)
        {
            var problem = missing.WasFolderUsed
                ? $"{missing.Path} is missing, but the site has run here before. Restore it from the back-up, or the site will make a key that no IdP knows."
                : $"There is no SAML key yet. The site makes {missing.Path} when it first starts.";
            findings.Warn(problem);
            return;
        }

        foreach (var (i, certificate) in keys.Certificates.Index())
        {
            findings.Ok(
                $"{ServiceKeys.Setting}:{i} has a matching private key and expires {certificate.NotAfter:yyyy-MM-dd}."
            );
        }
    }
}
