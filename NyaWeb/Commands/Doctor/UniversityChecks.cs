using NyaWeb.Access;
using NyaWeb.SignIn;

namespace NyaWeb.Commands.Doctor;

internal sealed class UniversityChecks(Findings findings, UniversityIdpCoverage coverage, IssuerTrust trust)
{
    public async Task RunAsync()
    {
        foreach (var slip in coverage.BlocksOnNobody())
        {
            findings.Warn(slip.ToString());
        }

        var idps = await coverage.IdentityProvidersAsync();
        if (idps.Count == 0)
        {
            return;
        }

        var universities = coverage.Of(idps);
        var without = universities
            .Where(university => university.Speakers.Count == 0)
            .Select(one => one.University.Code)
            .ToList();
        var summary =
            $"{universities.Count - without.Count} of {universities.Count} universities have an identity provider that may speak for them.";
        if (without.Count == 0)
        {
            findings.Ok(summary);
        }
        else
        {
            findings.Warn($"{summary} These have none: {string.Join(' ', without)}. See 'NyaWeb universities'.");
        }

        var namesakes = universities.Sum(university => university.Namesakes.Count);
        findings.WarnIf(
            namesakes > 0,
            $"{namesakes} identity providers have a university's name but may not speak for it. See 'NyaWeb universities'."
        );

        var authority = trust.RegistrationAuthority;
        var isUnheardOf = authority is not null && idps.All(idp => idp.RegistrationAuthority != authority);
        findings.WarnIf(
            isUnheardOf,
            $"Access:RegistrationAuthority: no identity provider is registered by {authority}. It must match exactly."
        );
    }
}
