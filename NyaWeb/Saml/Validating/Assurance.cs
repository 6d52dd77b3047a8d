namespace NyaWeb.Saml.Validating;

/// <summary>The operator's demands on how well the user is known: multi-factor authentication and SWAMID's levels.</summary>
internal static class Assurance
{
    public const string Mfa = "https://refeds.org/profile/mfa";
    public const string LevelPrefix = "http://www.swamid.se/policy/assurance/al";

    public static void Check(ValidatedLogin login, SamlSettings settings)
    {
        if (settings.RequireMfa)
        {
            SamlRefusalException.Expect(Mfa, [login.AuthnContext], RefusalCause.MfaRequired, "AuthnContextClassRef");
        }

        // A level counts only as far as the federation has certified the IdP.
        var asserted = Highest(login.Attributes[SamlAttribute.Assurance]);
        var certified = Highest(login.IdentityProvider.Certifications);
        if (Math.Min(asserted, certified) < settings.RequiredAssurance)
        {
            throw new SamlRefusalException(
                RefusalCause.AssuranceTooLow,
                $"Assurance level {settings.RequiredAssurance} is needed. The user has {asserted}, and the IdP is certified for {certified}."
            );
        }
    }

    private static int Highest(IEnumerable<string> uris) =>
        Enumerable.Range(1, 3).LastOrDefault(level => uris.Contains($"{LevelPrefix}{level}"));
}
