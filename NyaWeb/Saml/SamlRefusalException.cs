using System.Diagnostics.CodeAnalysis;
using NyaWeb.Saml.Metadata;
using NyaWeb.Saml.Receiving;

namespace NyaWeb.Saml;

/// <summary>A message that we will not act on. The detail goes to the log, so it never tells who the user is.</summary>
internal sealed class SamlRefusalException(RefusalCause cause, string detail) : Exception(detail)
{
    public RefusalCause Cause => cause;

    public IdentityProvider? IdentityProvider { get; set; }

    /// <summary>Where the user was going, so that a new attempt can end there.</summary>
    public string? ReturnUrl { get; set; }

    /// <summary>The pending request that the message answered.</summary>
    public string? RequestId { get; set; }

    /// <summary>What the IdP said, when it was the IdP that refused.</summary>
    public SamlStatus? Status { get; init; }

    /// <summary>Set if SOAP has a fault code for this very refusal.</summary>
    public string? SoapFaultCode { get; init; }

    public static void RefuseUnless([DoesNotReturnIf(false)] bool condition, RefusalCause cause, string detail)
    {
        if (!condition)
        {
            throw new SamlRefusalException(cause, detail);
        }
    }

    /// <summary>Refuses unless the expected value was among those received, and logs both.</summary>
    public static void Expect(string expected, IReadOnlyList<string?> received, RefusalCause cause, string what)
    {
        if (!received.Contains(expected))
        {
            var quoted = string.Join(", ", received.DefaultIfEmpty().Take(3).Select(Quote));
            throw new SamlRefusalException(cause, $"{what} should be {Quote(expected)}, but is {quoted}.");
        }
    }

    /// <summary>A sender's text, cut short for the log.</summary>
    public static string Quote(string? text) =>
        text switch
        {
            null or "" => "missing",
            { Length: > 300 } => $"'{text[..300]}…'",
            _ => $"'{text}'",
        };
}
