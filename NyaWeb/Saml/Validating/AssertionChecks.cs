using System.Xml;
using NyaWeb.Saml.Xml;
using static NyaWeb.Saml.SamlRefusalException;

namespace NyaWeb.Saml.Validating;

/// <summary>What profiles §4.1.4.3 demands of a signed assertion. Each check refuses, or returns what it has proved.</summary>
internal sealed class AssertionChecks(XmlElement assertion, DateTimeOffset now)
{
    private const string Bearer = "urn:oasis:names:tc:SAML:2.0:cm:bearer";

    public void CheckIssuance(string idpEntityId)
    {
        var issuer = assertion.Child(Ns.Assertion, "Issuer")?.Text();
        Unless(issuer == idpEntityId, RefusalCause.WrongIssuer, "The assertion's Issuer is not the expected IdP.");

        var issued = assertion.Time("IssueInstant");
        var hasId = assertion.GetAttribute("ID") != "";
        Unless(hasId && issued is not null, RefusalCause.Malformed, "The assertion lacks ID or IssueInstant.");
        Unless(
            SamlTime.Covers(issued, null, now),
            RefusalCause.OutsideValidity,
            "The assertion was issued in the future."
        );
    }

    /// <summary>One bearer confirmation must hold in all its parts. Returns when it stops holding.</summary>
    public DateTimeOffset ConfirmBearer(XmlElement subject, string requestId, string acsUrl)
    {
        var bearers = subject
            .Children(Ns.Assertion, "SubjectConfirmation")
            .Where(confirmation => confirmation.Attribute("Method") == Bearer)
            .Select(confirmation => confirmation.Child(Ns.Assertion, "SubjectConfirmationData"))
            .OfType<XmlElement>()
            .ToList();

        bearers = bearers.FindAll(data => data.Time("NotOnOrAfter") is not null);
        Unless(bearers.Count > 0, RefusalCause.Malformed, "There is no bearer confirmation with a NotOnOrAfter.");

        bearers = bearers.FindAll(data => data.Attribute("Recipient") == acsUrl);
        Unless(bearers.Count > 0, RefusalCause.WrongRecipient, $"Recipient is not {acsUrl}.");

        // This InResponseTo is signed; the envelope's may not be.
        bearers = bearers.FindAll(data => data.Attribute("InResponseTo") == requestId);
        Unless(bearers.Count > 0, RefusalCause.NoPendingRequest, "The assertion answers another request.");

        bearers = bearers.FindAll(IsValidNow);
        Unless(bearers.Count > 0, RefusalCause.OutsideValidity, "The bearer confirmation is not valid now.");
        return bearers.Max(data => data.Time("NotOnOrAfter"))!.Value;
    }

    public void CheckConditions(string ourEntityId)
    {
        var conditions = assertion.Child(Ns.Assertion, "Conditions");
        var restrictions = conditions?.Children(Ns.Assertion, "AudienceRestriction").ToList() ?? [];
        var isForUs = restrictions.Count > 0 && restrictions.All(one => AudiencesIn(one).Contains(ourEntityId));
        Unless(conditions is not null && isForUs, RefusalCause.WrongRecipient, $"The audience is not {ourEntityId}.");
        Unless(IsValidNow(conditions), RefusalCause.OutsideValidity, "The assertion's conditions are not valid now.");
        Unless(
            conditions.Children().All(CanBeMet),
            RefusalCause.Malformed,
            "The assertion has a condition that we do not know."
        );
    }

    /// <summary>Returns when the IdP wants the session to end, if it says.</summary>
    public DateTimeOffset? CheckAuthentication()
    {
        var statements = assertion.Children(Ns.Assertion, "AuthnStatement").ToList();
        Unless(statements.Count > 0, RefusalCause.Malformed, "The assertion has no AuthnStatement.");

        var ends = statements.Min(statement => statement.Time("SessionNotOnOrAfter"));
        Unless(ends is null || ends > now, RefusalCause.OutsideValidity, "SessionNotOnOrAfter has passed.");
        return ends;
    }

    private bool IsValidNow(XmlElement element) =>
        SamlTime.Covers(element.Time("NotBefore"), element.Time("NotOnOrAfter"), now);

    private static IEnumerable<string> AudiencesIn(XmlElement restriction) =>
        restriction.Children(Ns.Assertion, "Audience").Select(audience => audience.Text());

    /// <summary>We use an assertion once and never pass it on. An unknown condition fails (core §2.5.1.1).</summary>
    private static bool CanBeMet(XmlElement condition) =>
        condition.NamespaceURI == Ns.Assertion
        && condition.LocalName is "AudienceRestriction" or "OneTimeUse" or "ProxyRestriction";
}
