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
        Expect(idpEntityId, [issuer], RefusalCause.WrongIssuer, "The assertion's Issuer");

        var issued = assertion.Time("IssueInstant");
        var hasId = assertion.GetAttribute("ID") != "";
        RefuseUnless(hasId && issued is not null, RefusalCause.Malformed, "The assertion lacks ID or IssueInstant.");
        SamlTime.Require("The assertion", issued, null, now);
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
        RefuseUnless(bearers.Count > 0, RefusalCause.Malformed, "There is no bearer confirmation with a NotOnOrAfter.");

        Expect(
            acsUrl,
            bearers.ConvertAll(data => data.Attribute("Recipient")),
            RefusalCause.WrongRecipient,
            "Recipient"
        );
        bearers = bearers.FindAll(data => data.Attribute("Recipient") == acsUrl);

        // This InResponseTo is signed; the envelope's may not be.
        bearers = bearers.FindAll(data => data.Attribute("InResponseTo") == requestId);
        RefuseUnless(bearers.Count > 0, RefusalCause.NoPendingRequest, "The assertion answers another request.");

        RequireValidNow("The bearer confirmation", bearers.Find(IsValidNow) ?? bearers[0]);
        return bearers.Where(IsValidNow).Max(data => data.Time("NotOnOrAfter"))!.Value;
    }

    public void CheckConditions(string ourEntityId)
    {
        var conditions = assertion.Child(Ns.Assertion, "Conditions");
        var restrictions = conditions?.Children(Ns.Assertion, "AudienceRestriction").ToList() ?? [];
        RefuseUnless(
            conditions is not null && restrictions.Count > 0,
            RefusalCause.WrongRecipient,
            $"The assertion names no Audience. It should be '{ourEntityId}'."
        );
        foreach (var restriction in restrictions)
        {
            Expect(ourEntityId, [.. AudiencesIn(restriction)], RefusalCause.WrongRecipient, "Audience");
        }

        RequireValidNow("The assertion", conditions);
        var unknown = conditions.Children().FirstOrDefault(condition => !CanBeMet(condition));
        RefuseUnless(
            unknown is null,
            RefusalCause.Malformed,
            $"The assertion has the condition {Quote(unknown?.LocalName)}, which we do not know."
        );
    }

    /// <summary>Returns when the IdP wants the session to end, if it says.</summary>
    public DateTimeOffset? CheckAuthentication()
    {
        var statements = assertion.Children(Ns.Assertion, "AuthnStatement").ToList();
        RefuseUnless(statements.Count > 0, RefusalCause.Malformed, "The assertion has no AuthnStatement.");

        var ends = statements.Min(statement => statement.Time("SessionNotOnOrAfter"));
        if (ends <= now)
        {
            throw new SamlRefusalException(
                RefusalCause.OutsideValidity,
                $"SessionNotOnOrAfter is {ends:u}, and the time here is {now:u}."
            );
        }
        return ends;
    }

    private bool IsValidNow(XmlElement element) =>
        SamlTime.Covers(element.Time("NotBefore"), element.Time("NotOnOrAfter"), now);

    private void RequireValidNow(string what, XmlElement element) =>
        SamlTime.Require(what, element.Time("NotBefore"), element.Time("NotOnOrAfter"), now);

    private static IEnumerable<string> AudiencesIn(XmlElement restriction) =>
        restriction.Children(Ns.Assertion, "Audience").Select(audience => audience.Text());

    /// <summary>We use an assertion once and never pass it on. An unknown condition fails (core §2.5.1.1).</summary>
    private static bool CanBeMet(XmlElement condition) =>
        condition.NamespaceURI == Ns.Assertion
        && condition.LocalName is "AudienceRestriction" or "OneTimeUse" or "ProxyRestriction";
}
