using NyaWeb.Saml.Metadata;
using NyaWeb.Saml.Verifying;
using NyaWeb.Saml.Xml;
using static NyaWeb.Saml.SamlRefusalException;

namespace NyaWeb.Saml.Validating;

/// <summary>A signed assertion that has passed the checks of profiles §4.1.4.3. It can be made in no other way.</summary>
internal sealed class ValidatedLogin
{
    public ValidatedLogin(
        VerifiedMessage message,
        string requestId,
        SamlSettings settings,
        ServiceKeys keys,
        DateTimeOffset now
    )
    {
        var assertion = message.Assertion;
        var subject = assertion?.Child(Ns.Assertion, "Subject");
        RefuseUnless(
            assertion?.Attribute("Version") == "2.0" && subject is not null,
            RefusalCause.Malformed,
            "There is no SAML 2.0 assertion with a Subject."
        );

        var checks = new AssertionChecks(assertion, now);
        checks.CheckIssuance(message.Sender.EntityId);
        UsableUntil = checks.ConfirmBearer(subject, requestId, settings.AcsUrl);
        checks.CheckConditions(settings.EntityId);
        SessionEnds = checks.CheckAuthentication();

        var statement = assertion.Children(Ns.Assertion, "AuthnStatement").First();
        var context = statement.Child(Ns.Assertion, "AuthnContext");
        IdentityProvider = message.Sender;
        AssertionId = assertion.GetAttribute("ID");
        Issued = assertion.Time("IssueInstant")!.Value;
        Authenticated = SamlTime.Parse(statement.GetAttribute("AuthnInstant").Trim());
        Session = new IdpSession(
            message.Sender.EntityId,
            NameId.In(subject, keys),
            statement.Attribute("SessionIndex")
        );
        AuthnContext = context?.Child(Ns.Assertion, "AuthnContextClassRef")?.Text();

        var attributes = AttributeStatements.In(assertion, keys);
        Attributes = AttributeStatements.Known(attributes);
        OutsideEntitlement = AttributeStatements.OutsideEntitlement(attributes);
    }

    public IdentityProvider IdentityProvider { get; }

    public string AssertionId { get; }

    public DateTimeOffset Issued { get; }

    /// <summary>When the user last proved who they are. Null if the IdP does not say.</summary>
    public DateTimeOffset? Authenticated { get; }

    /// <summary>Until when the assertion could be presented, skew aside.</summary>
    public DateTimeOffset UsableUntil { get; }

    public IdpSession Session { get; }

    /// <summary>When the IdP wants our session to end, if it said.</summary>
    public DateTimeOffset? SessionEnds { get; }

    public string? AuthnContext { get; }

    public ILookup<SamlAttribute, string> Attributes { get; }

    /// <summary>The values of every attribute but eduPersonEntitlement. They serve only to explain a mistake.</summary>
    public IEnumerable<(string Name, string Value)> OutsideEntitlement { get; }
}
