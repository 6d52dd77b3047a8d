using System.Diagnostics.CodeAnalysis;
using NyaWeb.Saml.Metadata;
using NyaWeb.Saml.Receiving;

namespace NyaWeb.Saml;

/// <summary>A message that we will not act on. The detail goes to the log, so it never quotes an assertion.</summary>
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

    public static void Unless([DoesNotReturnIf(false)] bool condition, RefusalCause cause, string detail)
    {
        if (!condition)
        {
            throw new SamlRefusalException(cause, detail);
        }
    }
}
