using System.Globalization;

namespace NyaWeb.Saml.Xml;

internal static class SamlTime
{
    /// <summary>How far an IdP's clock may differ from ours (saml2int SDP-G01).</summary>
    public static readonly TimeSpan Skew = TimeSpan.FromMinutes(3);

    /// <summary>An xs:dateTime. One without a zone is UTC (core §1.3.3), never the server's local time.</summary>
    public static DateTimeOffset? Parse(string text)
    {
        // The parser alone would also take a bare date, and forms that are not ISO's.
        var isIso = text.Length > 10 && text[4] == '-' && text[7] == '-' && text[10] == 'T';
        var isTime = DateTimeOffset.TryParse(
            text,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var time
        );
        return isIso && isTime ? time : null;
    }

    /// <summary>An end that is null is open.</summary>
    public static bool Covers(DateTimeOffset? notBefore, DateTimeOffset? notOnOrAfter, DateTimeOffset now)
    {
        var hasBegun = notBefore is null || notBefore <= now + Skew;
        var hasEnded = notOnOrAfter is not null && notOnOrAfter <= now - Skew;
        return hasBegun && !hasEnded;
    }

    /// <summary>Refuses unless now is covered, and logs the times, since a wrong clock is the usual cause.</summary>
    public static void Require(string what, DateTimeOffset? notBefore, DateTimeOffset? notOnOrAfter, DateTimeOffset now)
    {
        if (Covers(notBefore, notOnOrAfter, now))
        {
            return;
        }

        var from = notBefore is null ? "" : $" from {notBefore:u}";
        var until = notOnOrAfter is null ? "" : $" until {notOnOrAfter:u}";
        throw new SamlRefusalException(
            RefusalCause.OutsideValidity,
            $"{what} is valid{from}{until}, and the time here is {now:u}."
        );
    }
}
