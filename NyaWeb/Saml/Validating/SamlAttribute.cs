namespace NyaWeb.Saml.Validating;

/// <summary>The attributes that we read. All others are dropped, so an IdP cannot name a claim of ours.</summary>
internal enum SamlAttribute
{
    SubjectId,
    PrincipalName,
    PairwiseId,
    TargetedId,
    DisplayName,
    CommonName,
    GivenName,
    Surname,
    Entitlement,
    Assurance,
}
