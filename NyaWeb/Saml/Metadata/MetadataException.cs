namespace NyaWeb.Saml.Metadata;

/// <summary>A metadata document that cannot be fetched or cannot be trusted.</summary>
internal sealed class MetadataException(string message) : Exception(message);
