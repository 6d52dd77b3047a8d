namespace NyaWeb.Saml.Metadata;

/// <summary>It cannot be known now whether an IdP is to be trusted.</summary>
internal sealed class MetadataUnavailableException()
    : Exception("A metadata source is down or has expired, and no other has the identity provider.");
