namespace NyaWeb.Saml;

internal enum RefusalCause
{
    Malformed,
    TooLarge,
    UnknownIdentityProvider,
    NoUsableKey,
    NoPendingRequest,
    OtherBrowser,
    Replayed,
    WeakAlgorithm,
    BadSignature,
    Undecryptable,
    WrongIssuer,
    WrongRecipient,
    OutsideValidity,
    IdentityProviderError,
    NoUserId,
    MfaRequired,
    AssuranceTooLow,
}
