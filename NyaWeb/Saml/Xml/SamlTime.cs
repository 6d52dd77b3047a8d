using System.Globalization;

namespace NyaWeb.Saml.Xml;

internal static class SamlTime
{
    /// <summary>How far an IdP's clock may differ from ours (saml2int SDP-G01).</summary>
    public static readonly TimeSpan Skew = TimeSpan.FromMinutes(3);

    /// <summary>An xs:dateTime. One without a zone is UTC (core §1.3.3), never the server's local time.</summary>
    public static DateTimeOffset? Parse(string text) =>
        text is [_, _, _, _, '-', _, _, '-', _, _, 'T', ..]
        && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time
            : null;

    public static bool Covers(DateTimeOffset? notBefore, DateTimeOffset? notOnOrAfter, DateTimeOffset now) =>
        !(notBefore > now + Skew) && !(notOnOrAfter <= now - Skew);
}
