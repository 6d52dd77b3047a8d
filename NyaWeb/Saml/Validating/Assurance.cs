namespace NyaWeb.Saml.Validating;

/// <summary>The operator's demands on how well the user is known: multi-factor authentication and SWAMID's levels.</summary>
internal static class Assurance
{
    public const string Mfa = "https://refeds.org/profile/mfa";
    public const string LevelPrefix = "http://www.swamid.se/policy/assurance/al";

    public static void Check(VerifiedLogin login, SamlSettings settings)
    {
        SamlRefusalException.Unless(
            !settings.RequireMfa || login.AuthnContext == Mfa,
            RefusalCause.MfaRequired,
            "The login did not use MFA."
        );

        // A level counts only as far as the federation has certified the IdP.
        var level = Math.Min(
            Highest(login.Attributes[SamlAttribute.Assurance]),
            Highest(login.IdentityProvider.Certifications)
        );
        SamlRefusalException.Unless(
            level >= settings.RequiredAssurance,
            RefusalCause.AssuranceTooLow,
            $"The assurance level is {level}."
        );
    }

    private static int Highest(IEnumerable<string> uris) =>
        Enumerable.Range(1, 3).LastOrDefault(level => uris.Contains($"{LevelPrefix}{level}"));
}
