using NyaWeb.Access;
using NyaWeb.Saml;
using NyaWeb.Saml.Validating;

namespace NyaWeb.SignIn;

/// <summary>Works out who a validated login is for, what they may do, and until when.</summary>
internal sealed class SessionFactory(IssuerTrust trust, SamlSettings settings, TimeProvider time)
{
    private const int MaxWrongAttributes = 5;
    private const int MaxNameLength = 200;

    /// <param name="lastChoice">The value of the <see cref="UniversityCookie"/>.</param>
    public Session For(ValidatedLogin login, Organisations organisations, string returnUrl, string? lastChoice)
    {
        var idp = login.IdentityProvider;
        var scopes = trust.ScopesOf(idp);
        var nameId = login.Session.NameId;
        var user = UserIdentity.From(
            login.Attributes,
            nameId,
            new UserIds(idp.EntityId, scopes),
            allowsTransient: !settings.RequirePersistentId
        );
        if (user is null)
        {
            throw new SamlRefusalException(
                RefusalCause.NoUserId,
                UserIdentity.WhyNone(login.Attributes, nameId, scopes)
            )
            {
                IdentityProvider = idp,
                ReturnUrl = returnUrl,
            };
        }

        var speaksFor = trust.SpeaksFor(idp);
        var entitlements = login.Attributes[SamlAttribute.Entitlement];
        var access = Translation.Translate(entitlements, organisations, speaksFor);

        var ourEnd = time.GetUtcNow() + SessionStore.MaxLifetime;
        var ends = login.SessionEnds < ourEnd ? login.SessionEnds.Value : ourEnd;
        var session = new Session(user, login.Session, speaksFor, access, ends);
        return session with
        {
            Access = AccessModel.From(access.Verdicts, UniversityCookie.ChoiceOf(session, lastChoice)),
            WrongAttributes = WrongAttributesOf(login),
        };
    }

    private static List<string>? WrongAttributesOf(ValidatedLogin login)
    {
        var misplaced = login.OutsideEntitlement.Where(one => Gmai.Parse(one.Value) is not null);
        var names = misplaced
            .Select(one => string.Concat(one.Name.Take(MaxNameLength)))
            .Distinct()
            .Take(MaxWrongAttributes)
            .ToList();
        return names.Count > 0 ? names : null;
    }
}
