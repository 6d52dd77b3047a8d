namespace NyaWeb.Saml.Metadata;

/// <summary>A document that cannot be had or cannot be trusted.</summary>
internal sealed class MetadataException(string message) : Exception(message);
