namespace NyaWeb.Saml.Metadata;

/// <summary>The metadata is unavailable, so it is not known whether an IdP can be trusted.</summary>
internal sealed class MetadataUnavailableException()
    : Exception("A metadata source is down or has expired, and no other has the identity provider.");
