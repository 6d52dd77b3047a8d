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
    UnsupportedAlgorithm,
    BadSignature,
    Undecryptable,
    WrongIssuer,
    WrongRecipient,
    OutsideValidity,
    IdentityProviderError,
    NoUserId,
    MfaRequired,
    AssuranceTooLow,
    SignedOut,
    NotAuthenticatedAgain,
}
