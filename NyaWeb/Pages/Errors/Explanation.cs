using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Localization;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit;
using NyaWeb.Pages.Urls;
using NyaWeb.Saml;
using NyaWeb.Saml.Metadata;
using NyaWeb.SignIn;
using NyaWeb.Web;

namespace NyaWeb.Pages.Errors;

/// <summary>What an error page says: what happened, and what to do next.</summary>
/// <param name="HelpCode">The <c>errorURL</c> code, where it is the user's own organisation that can help.</param>
internal sealed record Explanation(string Title, string Cause, string Advice, string? HelpCode = null)
{
    public static Explanation Of(Failure failure, IStringLocalizer T) =>
        failure switch
        {
            { Refusal: { } refusal } => OfRefusal(refusal.Cause, T),
            { Withdrawn: { } withdrawn } => OfWithdrawal(withdrawn.Cause, T),
            { MissingRole: not null } => new(
                T["You do not have access to this page"],
                T["You lack the role that the page needs."],
                T["Roles are granted by your own university, not by NyaWeb."],
                "AUTHORIZATION_FAILURE"
            ),
            { Exception: ForeignSearchException } => new(
                T["The search cannot be opened"],
                T["A search opens only for the one who made it."],
                T["Search again."]
            ),
            { Exception: ComparedRoundException } => new(
                T["The rounds cannot be compared"],
                T["The round to compare with is not in the data from NyA, or is the chosen round itself."],
                T["Open the statistics from the menu, and choose a round there."]
            ),
            { Exception: TooManyOfferingsException } => new(
                T["Too many offerings"],
                T[
                    "At most {0} offerings can be chosen at once, and fewer if their codes are very long.",
                    AskedOfferings.MaxOfferings
                ],
                T["Untick some of them, or choose a whole department instead."]
            ),
            { Exception: MissingOfferingException } => new(
                T["The offering was not found"],
                T[
                    "The link names an offering that is not in its round and department. It may have moved, or have a new code."
                ],
                T["Choose the offering again from the start page."]
            ),
            { Status: 404 } => new(
                T["Page not found"],
                T["The page does not exist, or belongs to another university."],
                T["Check the address, or begin again from the start page."]
            ),
            { Status: 429 } => new(
                T["Too many requests"],
                T["NyaWeb limits how fast pages can be opened, to protect personal data."],
                T["Wait a minute and try again."]
            ),
            { Exception: SnapshotUnavailableException } => Unavailable(T["No admissions data has been loaded."], T),
            { Exception: SqliteException } => Unavailable(T["The admissions data cannot be read."], T),
            { Exception: MetadataUnavailableException } => new(
                T["The service is unavailable"],
                T[
                    "NyaWeb cannot get the federation's list of organisations right now. Nothing is wrong with your account."
                ],
                T["Wait a minute and try again."]
            ),
            { Exception: AuditUnavailableException } => Unavailable(
                T["NyaWeb cannot record who sees what right now, so it shows nothing."],
                T
            ),
            { Status: 503 } => new(
                T["The service is unavailable"],
                T["NyaWeb cannot check who is signed in right now, so it shows nothing."],
                T["Wait a minute and try again."]
            ),
            { Status: >= 500 } => new(
                T["Something went wrong"],
                T["The fault is ours, and it has been logged."],
                T["Try again later, or contact the service's support."]
            ),
            _ => new(
                T["The request could not be used"],
                T["The form was too old or too large, or the address has a value that the page does not know."],
                T["Go back, reload the page and try again."]
            ),
        };

    private static Explanation OfRefusal(RefusalCause cause, IStringLocalizer T)
    {
        Explanation Retry(string why) =>
            new(T["You need to sign in again"], why, T["Nothing is wrong with your account."]);
        Explanation Fault(string why, string code = "OTHER_ERROR") =>
            new(
                T["The sign-in was refused"],
                why,
                T["Try again. If it happens again, give the reference below to your IT support."],
                code
            );
        Explanation Shortfall(string why, string code) =>
            new(T["The sign-in was refused"], why, T["Your own university's IT support can help you with this."], code);

        return cause switch
        {
            RefusalCause.NoPendingRequest => Retry(
                T[
                    "The sign-in was not started here, is already finished, or took too long. This happens with the Back button and with bookmarks."
                ]
            ),
            RefusalCause.SignedOut => Retry(
                T[
                    "Your organisation has already ended the session that this sign-in belongs to. If it happens again, wait ten minutes."
                ]
            ),
            RefusalCause.NotAuthenticatedAgain => Retry(
                T[
                    "The last session in this browser was not signed out, and your organisation did not ask for a password again. Close all of the browser's windows first."
                ]
            ),
            RefusalCause.Replayed => Retry(T["The answer from your organisation has already been used."]),
            RefusalCause.OtherBrowser => Retry(
                T["The sign-in was started in another browser, or this one blocks cookies."]
            ),
            RefusalCause.TooLarge => Fault(T["The message is too large or too deeply nested."]),
            RefusalCause.UnknownIdentityProvider => Fault(
                T["NyaWeb has no valid metadata for that identity provider."]
            ),
            RefusalCause.NoUsableKey => Fault(
                T["The identity provider has published no signing key that is strong enough."]
            ),
            RefusalCause.WeakAlgorithm => Fault(T["The message is protected by an algorithm that is no longer safe."]),
            RefusalCause.UnsupportedAlgorithm => Fault(
                T["The message is signed or encrypted in a way that NyaWeb does not support."]
            ),
            RefusalCause.BadSignature => Fault(T["The message has no valid signature from the identity provider."]),
            RefusalCause.Undecryptable => Fault(T["The encrypted message could not be opened and verified."]),
            RefusalCause.WrongIssuer => Fault(
                T["The message comes from another identity provider than the one that was asked."]
            ),
            RefusalCause.WrongRecipient => Fault(T["The message is addressed to another service."]),
            RefusalCause.OutsideValidity => Fault(
                T["The message has expired or is not yet valid. A server's clock may be wrong."]
            ),
            RefusalCause.IdentityProviderError => Fault(
                T["Your organisation did not sign you in."],
                "AUTHENTICATION_FAILURE"
            ),
            RefusalCause.NoUserId => Shortfall(
                T[
                    "Your organisation sent nothing that identifies you, such as subject-id or eduPersonPrincipalName within its own domain."
                ],
                "IDENTIFICATION_FAILURE"
            ),
            RefusalCause.MfaRequired => Shortfall(
                T["This service needs multi-factor authentication (MFA), and your sign-in did not use it."],
                "AUTHENTICATION_FAILURE"
            ),
            RefusalCause.AssuranceTooLow => Shortfall(
                T[
                    "This service needs a higher assurance level than your account has, or than your organisation is approved for."
                ],
                "AUTHORIZATION_FAILURE"
            ),
            _ => Fault(T["The message is not valid SAML."]),
        };
    }

    private static Explanation Unavailable(string why, IStringLocalizer T) =>
        new(T["The service is unavailable"], why, T["Try again later, or contact the service's support."]);

    private static Explanation OfWithdrawal(Withdrawal cause, IStringLocalizer T)
    {
        string why = cause switch
        {
            Withdrawal.UserBlocked => T["Your account has been blocked from this service."],
            Withdrawal.IdentityProviderBlocked => T["Sign-in from your organisation has been blocked in this service."],
            Withdrawal.IdentityProviderGone => T[
                "Your organisation's identity provider is no longer in the federation's metadata."
            ],
            _ => T["Your identity provider may no longer give rights for your university."],
        };
        return new Explanation(
            T["You no longer have access"],
            why,
            T["To learn why, or to get it back, write to the service's support and give the reference below."]
        );
    }
}
