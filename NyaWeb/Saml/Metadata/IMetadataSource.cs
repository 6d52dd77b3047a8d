namespace NyaWeb.Saml.Metadata;

internal interface IMetadataSource
{
    ValueTask<IdentityProvider?> FindAsync(string entityId);
}
