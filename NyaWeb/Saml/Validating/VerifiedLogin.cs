using System.Xml;
using NyaWeb.Saml.Metadata;
using NyaWeb.Saml.Verifying;
using NyaWeb.Saml.Xml;
using static NyaWeb.Saml.SamlRefusalException;

namespace NyaWeb.Saml.Validating;

/// <summary>A signed assertion that has passed the checks of profiles §4.1.4.3. It can be made in no other way.</summary>
internal sealed class VerifiedLogin
{
    public VerifiedLogin(
        SignedMessage message,
        string requestId,
        SamlSettings settings,
        ServiceKeys keys,
        DateTimeOffset now
    )
    {
        IdentityProvider = message.Sender;
        var assertion = message.Assertion;
        var subject = assertion?.Child(Ns.Assertion, "Subject");
        Unless(
            assertion?.Attribute("Version") == "2.0" && subject is not null,
            RefusalCause.Malformed,
            "There is no SAML 2.0 assertion with a Subject."
        );
        Unless(
            assertion.Child(Ns.Assertion, "Issuer")?.Text() == IdentityProvider.EntityId,
            RefusalCause.WrongIssuer,
            "The assertion's Issuer is not the expected IdP."
        );

        AssertionId = assertion.GetAttribute("ID");
        var issued = assertion.Time("IssueInstant");
        Unless(
            AssertionId != "" && issued is not null,
            RefusalCause.Malformed,
            "The assertion lacks ID or IssueInstant."
        );
        Unless(
            SamlTime.Covers(issued, null, now),
            RefusalCause.OutsideValidity,
            "The assertion was issued in the future."
        );

        UsableUntil = ConfirmBearer(subject, requestId, settings.AcsUrl, now);
        CheckConditions(assertion.Child(Ns.Assertion, "Conditions"), settings.EntityId, now);

        var statements = assertion.Children(Ns.Assertion, "AuthnStatement").ToList();
        Unless(statements.Count > 0, RefusalCause.Malformed, "The assertion has no AuthnStatement.");
        SessionEnds = statements.Min(statement => statement.Time("SessionNotOnOrAfter"));
        Unless(!(SessionEnds <= now), RefusalCause.OutsideValidity, "SessionNotOnOrAfter has passed.");

        Session = new(IdentityProvider.EntityId, NameId.In(subject, keys), statements[0].Attribute("SessionIndex"));
        AuthnContext = statements[0]
            .Child(Ns.Assertion, "AuthnContext")
            ?.Child(Ns.Assertion, "AuthnContextClassRef")
            ?.Text();
        Attributes = ReadAttributes(assertion);
    }

    public IdentityProvider IdentityProvider { get; }

    public string AssertionId { get; }

    /// <summary>Until when the assertion could be presented, skew aside.</summary>
    public DateTimeOffset UsableUntil { get; }

    public IdpSession Session { get; }

    /// <summary>When the IdP wants our session to end, if it said.</summary>
    public DateTimeOffset? SessionEnds { get; }

    public string? AuthnContext { get; }

    public ILookup<SamlAttribute, string> Attributes { get; }

    /// <summary>One bearer confirmation must hold in all its parts. This InResponseTo is signed; the envelope's may not be.</summary>
    private static DateTimeOffset ConfirmBearer(XmlElement subject, string requestId, string acsUrl, DateTimeOffset now)
    {
        var bearers = subject
            .Children(Ns.Assertion, "SubjectConfirmation")
            .Where(confirmation => confirmation.Attribute("Method") == "urn:oasis:names:tc:SAML:2.0:cm:bearer")
            .Select(confirmation => confirmation.Child(Ns.Assertion, "SubjectConfirmationData"))
            .OfType<XmlElement>()
            .ToList();

        void Keep(Predicate<XmlElement> holds, RefusalCause cause, string detail)
        {
            bearers = bearers.FindAll(holds);
            Unless(bearers.Count > 0, cause, detail);
        }

        Keep(
            data => data.Time("NotOnOrAfter") is not null,
            RefusalCause.Malformed,
            "There is no bearer confirmation with a NotOnOrAfter."
        );
        Keep(data => data.Attribute("Recipient") == acsUrl, RefusalCause.WrongRecipient, $"Recipient is not {acsUrl}.");
        Keep(
            data => data.Attribute("InResponseTo") == requestId,
            RefusalCause.NoPendingRequest,
            "The assertion answers another request."
        );
        Keep(
            data => SamlTime.Covers(data.Time("NotBefore"), data.Time("NotOnOrAfter"), now),
            RefusalCause.OutsideValidity,
            "The bearer confirmation is not valid now."
        );
        return bearers.Max(data => data.Time("NotOnOrAfter"))!.Value;
    }

    private static void CheckConditions(XmlElement? conditions, string entityId, DateTimeOffset now)
    {
        var restrictions = conditions?.Children(Ns.Assertion, "AudienceRestriction").ToList() ?? [];
        Unless(
            conditions is not null
                && restrictions.Count > 0
                && restrictions.All(r =>
                    r.Children(Ns.Assertion, "Audience").Any(audience => audience.Text() == entityId)
                ),
            RefusalCause.WrongRecipient,
            $"The audience is not {entityId}."
        );
        Unless(
            SamlTime.Covers(conditions.Time("NotBefore"), conditions.Time("NotOnOrAfter"), now),
            RefusalCause.OutsideValidity,
            "The assertion's conditions are not valid now."
        );

        // We use an assertion once and never pass it on, so those two hold. An unknown condition cannot be met (core §2.5.1.1).
        Unless(
            conditions
                .Children()
                .All(c =>
                    c
                        is {
                            NamespaceURI: Ns.Assertion,
                            LocalName: "AudienceRestriction" or "OneTimeUse" or "ProxyRestriction"
                        }
                ),
            RefusalCause.Malformed,
            "The assertion has a condition that we do not know."
        );
    }

    private static ILookup<SamlAttribute, string> ReadAttributes(XmlElement assertion) =>
        (
            from statement in assertion.Children(Ns.Assertion, "AttributeStatement")
            from attribute in statement.Children(Ns.Assertion, "Attribute")
            let known = AttributeName.Find(attribute.GetAttribute("Name"))
            where known is not null
            from value in attribute.Children(Ns.Assertion, "AttributeValue")
            select (Attribute: known.Value, Text: value.Text())
        ).ToLookup(pair => pair.Attribute, pair => pair.Text);
}
